namespace ObjectStore.Storage;

/// <summary>The database, with this release's tables in place even if it was down when the service started.</summary>
public sealed class PreparedDatabase(Database database, Schema schema)
{
    /// <inheritdoc cref="Database.ReadAsync"/>
    public async Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancel)
    {
        await schema.PrepareAsync(cancel);
        return await database.ReadAsync(work, cancel);
    }

    /// <inheritdoc cref="Database.WriteAsync"/>
    public async Task<T> WriteAsync<T>(string key, Func<Session, Task<T>> work, CancellationToken cancel)
    {
        await schema.PrepareAsync(cancel);
        return await database.WriteAsync(key, async session =>
        {
            // A newer instance may have migrated the database since this one started.
            await schema.CheckAsync(session);
            return await work(session);
        }, cancel);
    }

    /// <inheritdoc cref="Database.NowAsync"/>
    public Task<long> NowAsync(Session session) => database.NowAsync(session);
}
