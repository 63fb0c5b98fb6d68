using Microsoft.Extensions.Time.Testing;

namespace Tonic.Fluent.Tests.Features.ConditionalRequests;

public class PreconditionTests
{
    private const string Earlier = "Tue, 04 Jun 2019 08:29:59 GMT";
    private const string Then = "Tue, 04 Jun 2019 08:30:00 GMT";
    private const string Later = "Tue, 04 Jun 2019 08:30:01 GMT";

    private static readonly DateTimeOffset Changed = new(2019, 6, 4, 10, 30, 0, 900, TimeSpan.FromHours(2));

    private int _runs;

    [Theory]
    [InlineData("GET", 200)]
    [InlineData("GET", 304, "If-None-Match: \"r5\"")]
    [InlineData("HEAD", 304, "If-None-Match: W/\"r5\"")]
    [InlineData("GET", 304, "If-None-Match: \"a,b\",,junk, \"r5\"")]
    [InlineData("GET", 304, "If-None-Match: *")]
    [InlineData("GET", 200, "If-None-Match: r5")]
    [InlineData("GET", 200, "If-None-Match: \"R5\"")]
    [InlineData("GET", 200, "If-None-Match: \"r5;other\"")]
    [InlineData("GET", 304, "If-Modified-Since: " + Then)]
    [InlineData("GET", 304, "If-Modified-Since: " + Later)]
    [InlineData("GET", 304, "If-Modified-Since: Tuesday, 04-Jun-19 08:30:00 GMT")]
    [InlineData("GET", 304, "If-Modified-Since: Tue Jun  4 08:30:00 2019")]
    [InlineData("GET", 200, "If-Modified-Since: " + Earlier)]
    [InlineData("GET", 200, "If-Modified-Since: yesterday")]
    [InlineData("GET", 200, "If-None-Match: \"r4\"", "If-Modified-Since: " + Later)]
    [InlineData("GET", 304, "If-None-Match: \"r5\"", "If-Modified-Since: " + Earlier)]
    [InlineData("GET", 412, "If-Match: \"r4\"", "If-None-Match: \"r5\"")]
    [InlineData("GET", 304, "If-Match: \"r5\"", "If-None-Match: \"r5\"")]
    [InlineData("GET", 412, "If-Unmodified-Since: " + Earlier, "If-None-Match: \"r5\"")]
    [InlineData("PUT", 200)]
    [InlineData("PUT", 200, "If-Match: \"r4\", \"r5\"")]
    [InlineData("PUT", 200, "If-Match: *")]
    [InlineData("PUT", 200, "If-Match: \"r5;any-variant\"")]
    [InlineData("PUT", 412, "If-Match: \"r55\"")]
    [InlineData("PUT", 412, "If-Match: W/\"r5\"")]
    [InlineData("PUT", 412, "If-Match: r5")]
    [InlineData("PUT", 412, "If-Match: \"r5")]
    [InlineData("PUT", 412, "If-Match: \"r5\", junk")]
    [InlineData("PUT", 412, "If-Match: \"r5\" \"r5\"")]
    [InlineData("PUT", 412, "If-Match: ,")]
    [InlineData("PUT", 412, "If-None-Match: *")]
    [InlineData("PUT", 412, "If-None-Match: *, *")]
    [InlineData("PUT", 412, "If-None-Match: W/\"r5;any-variant\"")]
    [InlineData("PUT", 200, "If-None-Match: \"r4\"")]
    [InlineData("PUT", 200, "If-Unmodified-Since: " + Then)]
    [InlineData("PUT", 412, "If-Unmodified-Since: " + Earlier)]
    [InlineData("PUT", 200, "If-Unmodified-Since: " + Earlier, "If-Match: \"r5\"")]
    [InlineData("PUT", 200, "If-Modified-Since: " + Later)]
    [InlineData("DELETE", 412, "If-Match: \"r4\"")]
    [InlineData("QUERY", 412, "If-Match: \"r4\"")]
    [InlineData("OPTIONS", 200, "If-Match: \"r4\"")]
    public async Task Headers_are_asked_in_the_order_of_the_RFC_and_before_the_handler(string method, int status, params string[] headers)
    {
        await using var app = await Start(scope => scope.ETag(_ => "r5").LastModified(_ => Changed));
        var isTagged = method is "GET" or "HEAD" && status != 412;

        var answer = await app.Send($"{method} /doc", headers);

        answer.Is(status).Has("ETag", isTagged ? "\"r5\"" : null).Has("Last-Modified", isTagged ? Then : null);
        Assert.Equal(status == 200 ? 1 : 0, _runs);
    }

    [Theory]
    [InlineData("GET", "If-None-Match: *", 200)]
    [InlineData("GET", "If-Match: \"r5\"", 200)]
    [InlineData("GET", "If-Modified-Since: " + Later, 200)]
    [InlineData("PUT", "If-None-Match: *", 200)]
    [InlineData("PUT", "If-Match: *", 412)]
    [InlineData("PUT", "If-Match: \"r5\"", 412)]
    [InlineData("DELETE", "If-Match: \"r5\"", 404)]
    [InlineData("DELETE", "X-Nothing: 1", 200)]
    public async Task Null_means_that_the_resource_does_not_exist(string method, string header, int status)
    {
        Action<RestBuilder>[] ways =
        [
            scope => scope.ETagAsync(_ => Task.FromResult<string?>(null)),
            scope => scope.LastModifiedAsync(_ => Task.FromResult<DateTimeOffset?>(null)),
            scope => scope.ETag(_ => null).LastModified(_ => Changed),
        ];
        foreach (var conditions in ways)
        {
            await using var app = await Start(conditions);
            (await app.Send($"{method} /doc", header)).Is(status).Has("ETag", null).Has("Last-Modified", null);
        }
    }

    [Theory]
    [InlineData("PUT", "X-Nothing: 1", true, 428)]
    [InlineData("DELETE", "If-None-Match: \"r4\"", true, 428)]
    [InlineData("PUT", "If-Unmodified-Since: soon", true, 428)]
    [InlineData("PUT", "If-Unmodified-Since: " + Then, false, 428)]
    [InlineData("PUT", "If-Unmodified-Since: " + Then, true, 200)]
    [InlineData("PUT", "If-Match: \"r5\"", false, 200)]
    [InlineData("PUT", "If-None-Match: *", false, 412)]
    [InlineData("GET", "X-Nothing: 1", true, 200)]
    [InlineData("QUERY", "X-Nothing: 1", true, 200)]
    [InlineData("OPTIONS", "X-Nothing: 1", true, 200)]
    public async Task A_write_can_be_made_to_state_a_condition_that_is_checked(string method, string header, bool isDated, int status)
    {
        await using var app = await Start(scope => scope.RequirePrecondition().ETag(_ => "r5").LastModified(_ => isDated ? Changed : null));

        var answer = await app.Send($"{method} /doc", header);

        _ = status == 428 ? answer.IsProblem(428, "If-Match", "If-None-Match: *") : answer.Is(status);
    }

    [Theory]
    [InlineData("GET /status/404")]
    [InlineData("GET /status/302")]
    [InlineData("GET /status/text")]
    [InlineData("GET /guarded")]
    public async Task Only_a_success_has_the_tag_and_the_time(string request)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.ETag(_ => "r5").LastModified(_ => Changed);
            rest.Get("/status/:code").To((int code) => Respond.Status(code));
            rest.Get("/guarded").Before(_ => Respond.Forbidden()).To(() => "x");
        });

        (await app.Send(request)).Has("ETag", null).Has("Last-Modified", null);
    }

    [Fact]
    public async Task A_time_that_is_still_to_come_is_sent_as_now()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/doc").LastModified(_ => Changed.AddYears(1)).To(() => "x"),
            services => services.AddSingleton<TimeProvider>(new FakeTimeProvider(Changed)));

        (await app.Send("GET /doc")).Has("Last-Modified", Then);
    }

    [Theory]
    [InlineData("r5", "If-Match: \"r5\"", "True")]
    [InlineData("r6", "If-Match: \"r5\"", "False")]
    [InlineData("r5", "If-None-Match: *", "False")]
    [InlineData("r5", "If-Unmodified-Since: " + Earlier, "False")]
    [InlineData("r5", "X-Nothing: 1", "True")]
    [InlineData(null, "If-Match: *", "False")]
    [InlineData(null, "If-None-Match: *", "True")]
    public async Task A_handler_can_repeat_the_check(string? version, string header, string expected)
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Put("/doc").To((RestContext r) => $"{r.PreconditionsHold(version, version is null ? null : Changed)}"));

        (await app.Send("PUT /doc", header)).Is(200, expected);
    }

    [Theory]
    [InlineData("X-Nothing: 1", 206, "234")]
    [InlineData("If-Range: \"r5\"", 206, "234")]
    [InlineData("If-Range: " + Then, 206, "234")]
    [InlineData("If-Range: \"r4\"", 200, "0123456789")]
    [InlineData("If-Range: W/\"r5\"", 200, "0123456789")]
    [InlineData("If-Range: " + Earlier, 200, "0123456789")]
    public async Task A_range_is_sent_only_of_the_version_that_the_client_has_begun(string header, int status, string body)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/file").ETag(_ => "r5").LastModified(_ => Changed)
            .To(() => Results.File("0123456789"u8.ToArray(), enableRangeProcessing: true)));

        (await app.Send("GET /file", "Range: bytes=2-4", header)).Is(status, body).Has("ETag", "\"r5\"");
    }

    private Task<TestApp> Start(Action<RestBuilder> conditions) => TestApp.StartTonic(rest =>
    {
        conditions(rest);
        foreach (var method in new[] { "GET", "PUT", "DELETE", "QUERY", "OPTIONS" })
        {
            rest.Map(method, "/doc").To(() => $"run {++_runs}");
        }
    });
}
