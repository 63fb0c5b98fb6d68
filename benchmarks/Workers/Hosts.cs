using Benchmarks.Apps;
using Benchmarks.Server;
using Microsoft.AspNetCore.Hosting.Server;

namespace Benchmarks.Workers;

/// <summary>A worker's running apps: one for each <see cref="Setup"/> that is asked for. Given a <c>urls</c> setting they listen.</summary>
internal sealed class Hosts(App app, string[] settings) : IAsyncDisposable
{
    private readonly Dictionary<Setup, WebApplication> started = [];

    public async Task<Connection> ConnectAsync(Setup setup)
    {
        var host = await GetAsync(setup);
        return ((SocketlessServer)host.Services.GetRequiredService<IServer>()).Connection;
    }

    public async Task<WebApplication> GetAsync(Setup setup)
    {
        if (started.TryGetValue(setup, out var host))
        {
            return host;
        }

        var build = setup == Setup.Plain ? app.Build : app.OtherSetups[setup];
        host = build(CreateBuilder());
        started.Add(setup, host);
        await host.StartAsync();
        return host;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in started.Values)
        {
            await host.DisposeAsync();
        }
    }

    private WebApplicationBuilder CreateBuilder()
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            Args = settings,
            EnvironmentName = Environments.Production,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Logging.ClearProviders();
        if (!settings.Contains("--urls"))
        {
            builder.Services.AddSingleton<IServer, SocketlessServer>();
        }

        return builder;
    }
}
