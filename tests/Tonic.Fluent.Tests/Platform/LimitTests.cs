using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;

namespace Tonic.Fluent.Tests.Platform;

/// <summary>The platform's limits on how often, how much and how long.</summary>
public class LimitTests
{
    [Theory, BothWays]
    public async Task Rate_limits_apply(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseRateLimiter();
                var group = app.MapGroup("/").RequireRateLimiting("one");
                way.Map(group, "GET /limited", () => "ok");
                way.Map(group, "GET /free", [DisableRateLimiting] () => "ok");
            },
            services => services.AddRateLimiter(o =>
                o.AddFixedWindowLimiter("one", limit => (limit.PermitLimit, limit.Window) = (1, TimeSpan.FromDays(1)))
                    .RejectionStatusCode = 429));

        (await app.Send("POST /limited")).Is(405);
        (await app.Send("GET /limited")).Is(200);
        (await app.Send("GET /limited")).Is(429);
        (await app.Send("HEAD /limited")).Is(way == Way.Tonic ? 429 : 405);
        (await app.Send("GET /free")).Is(200);
    }

    [Theory, BothWays]
    public async Task A_routes_size_limit_applies(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                way.Map(app, "POST /json", [RequestSizeLimit(20)] (Parcel parcel) => parcel.To);
                way.Map(app, "POST /raw", [RequestSizeLimit(20)] (Stream body) => new StreamReader(body).ReadToEndAsync());
            },
            kestrel: true);

        foreach (var request in new[] { "POST /json", "POST /raw" })
        {
            (await app.SendText(request, """{"to":"ann"}""", Ways.Json)).Is(200);
            (await app.SendText(request, """{"to":"ann and all her friends"}""", Ways.Json)).Is(413);
            (await app.SendText(request, """{"to":"ann and all her friends"}""", Ways.Json, "Transfer-Encoding: chunked")).Is(413);
        }
    }

    [Theory, BothWays]
    public async Task A_routes_form_limits_apply(Way way)
    {
        await using var app = await Ways.Start(
            app => way.Map(app, "POST /", ([FromForm] string a) => a).DisableAntiforgery().WithFormOptions(valueCountLimit: 2));

        (await app.SendText("POST /", "a=1&b=2", "Content-Type: application/x-www-form-urlencoded")).Is(200, "1");
        (await app.SendText("POST /", "a=1&b=2&c=3", "Content-Type: application/x-www-form-urlencoded")).Is(400);
    }

    [Theory, BothWays]
    public async Task A_time_out_cancels_the_handler_and_answers_504(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseRequestTimeouts();
                way.Map(app, "GET /", [RequestTimeout(1)] (CancellationToken aborted) => Task.Delay(Timeout.Infinite, aborted));
            },
            services => services.AddRequestTimeouts(),
            kestrel: true);

        (await app.Send("GET /")).Is(504);
    }

    [Fact]
    public async Task A_time_out_is_not_an_exception_for_OnException()
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseRequestTimeouts();
                app.MapTonic().OnException<Exception>((_, _) => Respond.Conflict())
                    .Get("/").ETag().Cache(60).To((CancellationToken aborted) => Task.Delay(Timeout.Infinite, aborted))
                    .WithRequestTimeout(TimeSpan.FromMilliseconds(1));
            },
            services => services.AddRequestTimeouts(),
            kestrel: true);

        (await app.Send("GET /")).Is(504).Has("Cache-Control", null);
    }
}
