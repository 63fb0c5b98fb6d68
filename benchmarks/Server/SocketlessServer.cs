using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Abstractions;
using Microsoft.AspNetCore.Http.Features;

namespace Benchmarks.Server;

/// <summary>Takes Kestrel's place under the hosting pipeline. A request costs about a microsecond, which a socket would drown.</summary>
internal sealed class SocketlessServer : IServer
{
    private Connection? connection;

    public IFeatureCollection Features { get; } = new FeatureCollection();

    public Connection Connection => connection ?? throw new InvalidOperationException("The app has not started.");

    public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken)
        where TContext : notnull
    {
        connection = new HostedConnection<TContext>(application);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => connection?.Dispose();

    // Hosting reuses its HttpContext only for a connection that is an IHostContextContainer.
    private sealed class HostedConnection<TContext>(IHttpApplication<TContext> application) : Connection, IHostContextContainer<TContext>
        where TContext : notnull
    {
        public TContext? HostContext { get; set; }

        public override async ValueTask SendAsync()
        {
            Reset();
            var context = application.CreateContext(this);
            await application.ProcessRequestAsync(context);
            await CompleteAsync();
            await RunCompletedCallbacksAsync();
            application.DisposeContext(context, null);
        }
    }
}
