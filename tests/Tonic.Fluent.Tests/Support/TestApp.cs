using System.Text;
using Microsoft.AspNetCore.TestHost;

namespace Tonic.Fluent.Tests.Support;

/// <summary>A running app, in the Production environment unless told otherwise, and a client for it.</summary>
public sealed class TestApp : IAsyncDisposable
{
    private TestApp(WebApplication app, HttpClient client, LogCapture logs) => (App, Client, Logs) = (app, client, logs);

    public WebApplication App { get; }

    public HttpClient Client { get; }

    public LogCapture Logs { get; }

    /// <summary>Starts an app in memory, where an exception that nothing handles is thrown to the caller.</summary>
    public static Task<TestApp> Start(
        Action<WebApplication> map, Action<IServiceCollection>? services = null, string environment = "Production") =>
        Launch(map, services, environment, kestrel: false);

    /// <summary>Starts an app on a loopback port, for what only a real server shows: raw paths, limits, HEAD, aborts.</summary>
    public static Task<TestApp> StartKestrel(
        Action<WebApplication> map, Action<IServiceCollection>? services = null, string environment = "Production") =>
        Launch(map, services, environment, kestrel: true);

    /// <summary>Starts an app that has called <c>AddTonic</c> and maps its routes in one scope.</summary>
    public static Task<TestApp> StartTonic(Action<RestBuilder> map, Action<IServiceCollection>? services = null, bool kestrel = false) =>
        Launch(app => map(app.MapTonic()), all => (services ?? (_ => { }))(all.AddTonic()), "Production", kestrel);

    /// <summary>The message that stops an app with this mapping.</summary>
    public static async Task<string> MistakeIn(Action<RestBuilder> map, Action<IServiceCollection>? services = null) =>
        (await Assert.ThrowsAsync<RestMappingException>(() => StartTonic(map, services))).Message;

    /// <summary>Sends a request such as <c>"GET /users/7"</c>, with headers such as <c>"Accept: text/html"</c>, all as written.</summary>
    public Task<Answer> Send(string request, params string[] headers) => SendContent(request, null, headers);

    public Task<Answer> SendText(string request, string body, params string[] headers) =>
        SendBytes(request, Encoding.UTF8.GetBytes(body), headers);

    public Task<Answer> SendBytes(string request, byte[] body, params string[] headers) =>
        SendContent(request, new ByteArrayContent(body), headers);

    public Task<Answer> SendContent(string request, HttpContent? content, params string[] headers) =>
        Answer.To(Client, request, content, headers);

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
    }

    private static async Task<TestApp> Launch(
        Action<WebApplication> map, Action<IServiceCollection>? services, string environment, bool kestrel)
    {
        // The empty builder watches no configuration files, which hundreds of apps in one process would run out of.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { EnvironmentName = environment });
        var logs = new LogCapture();
        builder.Logging.AddProvider(logs);
        builder.Services.AddRouting();
        if (kestrel)
        {
            builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        }
        else
        {
            builder.WebHost.UseTestServer();
        }

        services?.Invoke(builder.Services);
        var app = builder.Build();
        try
        {
            map(app);
            await app.StartAsync();
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }

        var client = kestrel
            ? new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false })
            {
                BaseAddress = new(app.Urls.Single()),
            }
            : app.GetTestClient();
        return new(app, client, logs);
    }
}
