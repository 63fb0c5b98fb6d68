using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Mvc.Testing;
using ObjectStore.Storage;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>The sample in this process, on Kestrel, so that real clients and a browser can reach it.</summary>
public sealed class StoreApp : StoreClient
{
    private readonly Factory _factory;

    /// <summary>Starts the store in Production, with settings such as <c>"ObjectStore:Users:ann=secret"</c>.</summary>
    public StoreApp(params string[] settings)
    {
        _factory = new(Logs, ["environment=Production", "urls=http://127.0.0.1:0", "hostBuilder:reloadConfigOnChange=false", .. settings]);
        _factory.UseKestrel();
        _factory.StartServer();
        Address = new(Services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()!.Addresses.Single());
    }

    public LogCapture Logs { get; } = new();

    public IServiceProvider Services => _factory.Services;

    /// <summary>Waits for the removal of expired records that follows start-up, after which its connection is back in the pool.</summary>
    public Task FirstCleaning() =>
        Programs.WaitUntil(() => Logs.Entries.Any(entry => entry.Message.StartsWith("Removed the expired", StringComparison.Ordinal)));

    protected override ValueTask StopAsync() => _factory.DisposeAsync();

    private sealed class Factory(LogCapture logs, string[] settings) : WebApplicationFactory<Store>
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            builder.ConfigureLogging(logging =>
                logging.ClearProviders().AddProvider(logs).AddFilter("ObjectStore.Storage", LogLevel.Debug));

            // A developer's own database, named in the environment, must not receive the tests' writes.
            foreach (var setting in settings.Prepend("ConnectionStrings:Postgres=").Select(setting => setting.Split('=', 2)))
            {
                builder.UseSetting(setting[0], setting[1]);
            }
        }
    }
}
