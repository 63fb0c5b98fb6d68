using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Tonic.Fluent.Tests.Platform;

public class TelemetryTests
{
    [Theory]
    [InlineData(Way.MinimalApi, "/api/users/{id:int}/{part?}", "GET /api/users/7", 200, "/api/users/{id:int}/{part?}")]
    [InlineData(Way.Tonic, "/api/users/{id:int}/{part?}", "GET /api/users/7", 200, "/api/users/{id:int}/{part?}")]
    [InlineData(Way.Tonic, "/users/:id", "HEAD /users/7", 200, "/users/{id}")]
    [InlineData(Way.Tonic, "/users/:id", "DELETE /users/7", 405, "/users/{id}")]
    [InlineData(Way.Tonic, "/users/:id", "OPTIONS /users/7", 204, "/users/{id}")]
    [InlineData(Way.Tonic, "/users/([0-9]+)", "GET /users/7", 200, "/users/{id}")]
    [InlineData(Way.Tonic, "/users/([0-9]+)", "DELETE /users/7", 405, "/users/{id}")]
    [InlineData(Way.Tonic, "/t/(?<id>.+)/edit", "GET /t/a/b/edit", 200, "/t/{**id}/edit")]
    [InlineData(Way.Tonic, "/users/([0-9]+)", "GET /users/x", 404, null)]
    public async Task Traces_and_metrics_name_the_route_and_not_the_path(Way way, string uri, string request, int status, string? route)
    {
        await using var app = await Ways.Start(app => way.Map(app, $"GET {uri}", (string id) => id), services => services.AddMetrics());
        var meters = app.App.Services.GetRequiredService<IMeterFactory>();
        var (measured, traced) = (new TaskCompletionSource<object?>(), new TaskCompletionSource<string?>());
        using var metrics = new MeterListener();
        metrics.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Name == "http.server.request.duration" && instrument.Meter.Scope == meters)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        metrics.SetMeasurementEventCallback<double>(
            (_, _, tags, _) => measured.SetResult(tags.ToArray().FirstOrDefault(tag => tag.Key == "http.route").Value));
        metrics.Start();
        using var traces = app.App.Services.GetRequiredService<DiagnosticListener>().Subscribe(new RouteAtStop(traced));

        (await app.Send(request)).Is(status);

        Assert.Equal(route, await measured.Task);
        Assert.Equal(route, await traced.Task);
    }

    /// <summary>ASP.NET Core puts no route on its activity. Tracing libraries read it from the endpoint when the activity stops.</summary>
    private sealed class RouteAtStop(TaskCompletionSource<string?> route) : IObserver<KeyValuePair<string, object?>>
    {
        public void OnNext(KeyValuePair<string, object?> value)
        {
            if (value is { Key: "Microsoft.AspNetCore.Hosting.HttpRequestIn.Stop", Value: HttpContext http })
            {
                route.SetResult((http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText);
            }
        }

        public void OnCompleted() => route.TrySetCanceled();

        public void OnError(Exception error) => route.TrySetException(error);
    }
}
