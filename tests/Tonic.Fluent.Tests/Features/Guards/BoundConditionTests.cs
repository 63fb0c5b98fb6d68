using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Features.Guards;

/// <summary>The functions of <c>Before</c>, <c>ETag</c> and <c>LastModified</c> with parameters of their own.</summary>
public sealed class BoundConditionTests
{
    private static readonly Dictionary<string, Delegate> Versions = new()
    {
        ["\"a7\""] = (int id, Prefix prefix) => $"{prefix.Text}{id}",
        ["\"7\""] = (int id) => Task.FromResult<long?>(id),
        ["\"3.5\""] = (int id) => new ValueTask<decimal>(id / 2m),
        ["\"00000007-0000-0000-0000-000000000000\""] = (int id) => new Guid(id, 0, 0, new byte[8]),
        ["\"AAc=\""] = (byte id) => new byte[] { 0, id },
    };

    private static readonly Dictionary<string, Action<RestRoute>> Misfits = new()
    {
        ["the function of ETag returns Prefix. Return a string, a number, a Guid or a byte[]."] = route => route.ETag((Prefix p) => p),
        ["the function of LastModified returns Int32."] = route => route.LastModified((int n) => n),
        ["the function of Before returns Boolean."] = route => route.Before((int n) => n > 0),
        ["a condition's sent would be read from the body"] = route => route.ETag((Note sent) => sent.Text),
        ["a condition's field would be read from the body"] = route => route.ETag(([FromForm] string field) => field),
        ["a condition's body would be read from the body"] = route => route.Before((Stream body) => Respond.Ok()),
    };

    public static TheoryData<string> Tags => [.. Versions.Keys];

    public static TheoryData<string> Mistakes => [.. Misfits.Keys];

    [Theory]
    [MemberData(nameof(Tags))]
    public async Task A_version_may_be_text_a_number_a_Guid_or_bytes(string tag)
    {
        await using var app = await Start(rest => rest.Get("/:id").ETag(Versions[tag]).To(() => "ok"));

        (await app.Send("GET /7")).Is(200).Has("ETag", tag);
        (await app.Send("GET /7", $"If-None-Match: {tag}")).Is(304);
    }

    [Fact]
    public async Task A_time_of_no_kind_is_UTC()
    {
        await using var app = await Start(rest => rest.Get("/:year").LastModified((int year) => new DateTime(year, 1, 2)).To(() => "ok"));

        (await app.Send("GET /2020")).Has("Last-Modified", "Thu, 02 Jan 2020 00:00:00 GMT");
    }

    [Fact]
    public async Task A_guard_answers_throws_or_lets_the_request_go_on()
    {
        await using var app = await Start(rest => rest.Get("/")
            .Before((int age) => age < 18 ? Respond.Forbidden() : null)
            .Before(async ([FromHeader] string? pin) =>
            {
                await Task.Yield();
                if (pin == "0")
                {
                    throw new RestException(423);
                }
            })
            .To(() => "in"));

        (await app.Send("GET /?age=12")).Is(403);
        (await app.Send("GET /?age=30", "Pin: 0")).Is(423);
        (await app.Send("GET /?age=30")).Is(200, "in");
    }

    [Fact]
    public async Task Their_faults_are_listed_with_the_handlers_and_each_once()
    {
        await using var app = await Start(rest => rest.Get("/:id").Before((int age) => Respond.Forbidden()).ETag((int id) => id)
            .To((int id, int page) => "ok"));

        var invalid = (await app.Send("GET /x?age=old")).IsProblem(400).Json["invalid"].AsArray();

        Assert.Equal(["id", "page", "age"], invalid.Select(fault => (string)fault["name"]));
    }

    [Fact]
    public async Task A_fault_is_listed_once_however_its_name_is_capitalized()
    {
        await using var app = await Start(rest => rest.Get("/:id").ETag(([FromRoute(Name = "Id")] int key) => key).To((int id) => "ok"));

        Assert.Single((await app.Send("GET /x")).IsProblem(400).Json["invalid"].AsArray());
    }

    [Fact]
    public async Task A_filter_sees_only_the_handlers_arguments_and_may_pass_on_its_own()
    {
        await using var app = await Start(rest => rest.Get("/:id")
            .AddEndpointFilter((call, next) =>
                next(EndpointFilterInvocationContext.Create(call.HttpContext, call.GetArgument<int>(0) + call.Arguments.Count)))
            .ETag((string id, Prefix prefix) => prefix.Text + id)
            .To((int id) => id));

        (await app.Send("GET /7")).Is(200, "8").Has("ETag", "\"a7\"");
    }

    [Fact]
    public async Task An_attributes_method_binds_its_parameters_too()
    {
        await using var app = await Start(rest => rest.MapResource<Notes>());

        (await app.Send("GET /notes/7")).Is(200, "7").Has("ETag", "\"14\"");
        (await app.Send("GET /notes/7?as=guest")).Is(403);
    }

    [Theory]
    [MemberData(nameof(Mistakes))]
    public async Task A_function_that_does_not_fit_stops_the_app(string mistake)
    {
        var message = await TestApp.MistakeIn(
            rest =>
            {
                var route = rest.Put("/");
                Misfits[mistake](route);
                route.To(() => "ok");
            },
            AddPrefix);

        Assert.StartsWith($"PUT /: {mistake}", message, StringComparison.Ordinal);
    }

    private static void AddPrefix(IServiceCollection services) => services.AddSingleton(new Prefix("a"));

    private static Task<TestApp> Start(Action<RestBuilder> map) => TestApp.StartTonic(map, AddPrefix);

    public sealed record Prefix(string Text);

    public sealed record Note(string Text);

    [Uri("/notes/:id")]
    [Before(nameof(KeepGuestsOut))]
    [ETag(nameof(VersionAsync))]
    public sealed class Notes
    {
        public int Get(int id) => id;

        private static RestResult? KeepGuestsOut([FromQuery(Name = "as")] string? role) => role == "guest" ? Respond.Forbidden() : null;

        private Task<long> VersionAsync(int id) => Task.FromResult(id * 2L);
    }
}
