using System.Data.Common;

namespace ObjectStore.Storage;

/// <summary>Runs SQL with named parameters on one connection, in its transaction if it has one, until cancelled.</summary>
public sealed class Session(DbConnection connection, CancellationToken cancel)
{
    /// <summary>Gives the number of rows that changed.</summary>
    public async Task<int> ExecuteAsync(string sql, params (string Name, object Value)[] values)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancel);
    }

    public async Task<List<T>> QueryAsync<T>(string sql, Func<DbDataReader, T> read, params (string Name, object Value)[] values)
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancel);
        List<T> rows = [];
        while (await reader.ReadAsync(cancel))
        {
            rows.Add(read(reader));
        }

        // Rows that come after their request has been answered must not reach its code.
        cancel.ThrowIfCancellationRequested();
        return rows;
    }

    private DbCommand Command(string sql, (string Name, object Value)[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (name, value) in values)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = name;
            parameter.Value = value;
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
