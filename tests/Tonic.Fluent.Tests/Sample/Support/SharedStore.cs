namespace Tonic.Fluent.Tests.Sample;

/// <summary>One open store on SQLite for a class whose tests keep to ids of their own.</summary>
public sealed class SharedStore : IAsyncLifetime, IDisposable
{
    private readonly Scratch _scratch = new();

    public StoreApp App { get; private set; } = null!;

    public static string NewPath() => $"/objects/{Guid.NewGuid():N}";

    public Task InitializeAsync() => Task.Run(() => App = new(_scratch.Setting));

    public async Task DisposeAsync() => await App.DisposeAsync();

    public void Dispose() => _scratch.Dispose();
}
