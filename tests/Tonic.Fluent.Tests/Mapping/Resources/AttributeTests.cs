namespace Tonic.Fluent.Tests.Mapping.Resources;

public class AttributeTests
{
    [Theory]
    [InlineData("GET /all/a", "Accept: text/csv", 200, "text/csv en a")]
    [InlineData("GET /all/a", "Accept: image/png", 406, null)]
    [InlineData("GET /all/a", "Accept-Language: it", 200, "text/plain it a")]
    [InlineData("GET /all/a%2Fb.csv.it", "X-Nothing: 1", 200, "text/csv it a/b")]
    [InlineData("GET /all/a", "X-Plan: gold", 200, "gold")]
    [InlineData("GET /all/a", "If-None-Match: *", 304, "")]
    [InlineData("GET /all/a", "If-Modified-Since: Thu, 01 Jan 1970 00:00:00 GMT", 304, "")]
    [InlineData("GET /all/a", "X-Stop: 1", 409, null)]
    [InlineData("PUT /all/a", "X-Nothing: 1", 428, null)]
    [InlineData("PUT /all/a", "If-Match: \"a\"", 200, "[put]")]
    [InlineData("PUT /all/a", "If-Match: \"b\"", 412, null)]
    [InlineData("POST /all/a", "If-Match: *", 200, "<p>&lt;</p>")]
    [InlineData("DELETE /all/a", "X-Nothing: 1", 402, null)]
    public async Task Each_condition_is_an_attribute(string request, string header, int status, string? body)
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<All>(), kestrel: true);

        var answer = await app.Send(request, header);

        answer.Is(status, body).Has("Cache-Control", request[0] == 'G' && status < 400 ? "private, max-age=9, must-revalidate" : null);
    }

    [Fact]
    public async Task Accepts_is_the_content_on_a_class_and_the_response_on_a_read()
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Typed>());

        (await app.SendText("POST /typed", "a", "Content-Type: text/plain")).Is(415);
        (await app.SendText("POST /typed", "a", "Content-Type: text/csv", "Accept: image/png")).Is(200);
        (await app.Send("GET /typed", "Accept: text/csv")).Is(406);
        Assert.NotNull((await app.Send("GET /typed", "Accept: text/html")).Is(200).Has("Cache-Control", "public, max-age=1")["ETag"]);
    }

    [Fact]
    public async Task Attributes_add_from_the_outside_in_and_the_nearest_replaces()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Cache(1).Lang("en").Before(r => Mark(r.Http, "scope"));
            rest.MapResource<Derived>();
            rest.Get("/controller").Before(r => Mark(r.Http, "route")).Cache(0).To<Derived>("Show");
        });

        (await app.Send("GET /derived")).Is(200, "derived").Has("X-Order", "scope, base, derived, base method, override")
            .Has("Cache-Control", "private, max-age=3, must-revalidate").Has("Content-Language", "fr");
        (await app.Send("GET /controller")).Is(200, "derived").Has("X-Order", "scope, base, derived, base method, override, route")
            .Has("Cache-Control", "private, no-cache");
        (await app.Send("GET /base")).Is(404);
        (await app.Send("GET /base-only")).Is(404);
    }

    [Theory]
    [InlineData("POST", "base, derived, narrowed")]
    [InlineData("PUT", "base, derived")]
    [InlineData("PATCH", "base, derived, generic")]
    [InlineData("DELETE", "base, derived, overriding guard")]
    public async Task An_override_inherits_and_a_new_method_does_not(string method, string order)
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Derived>());

        (await app.Send($"{method} /derived")).Is(200, "derived").Has("X-Order", order);
    }

    [Fact]
    public async Task A_condition_on_a_class_is_asked_once_and_may_be_a_filter_too()
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Rivals>());

        (await app.Send("GET /shared", "Accept: text/csv")).Is(200, "csv").Has("X-Order", "when, holds, filter");
    }

    private static IResult? Mark(HttpContext http, string step)
    {
        http.Response.Headers.Append("X-Order", step);
        return null;
    }

    [Uri("/all/:id"), Cache(9), Before(nameof(StopAsync)), ETag(nameof(VersionAsync)), LastModified(nameof(Time)), RequirePrecondition]
    public class All
    {
        private string? _id;

        [Provides("text/plain", "text/csv"), Lang("en", "it"), WithExtensions, DecodeSlashes]
        public string Get(string id, RestContext rest) => $"{rest.MediaType} {rest.Language} {id}";

        [Method("GET"), Priority(1), When(nameof(IsGold), vary: "X-Plan")]
        public string Gold() => "gold";

        [After(nameof(WrapAsync))]
        public string Put() => "put";

        [View<Manual.FromPhpTests.Paragraph>]
        public string Post() => "<";

        [When(nameof(IsGold), 402)]
        public string Delete() => "deleted";

        private static bool IsGold(HttpContext http) => http.Request.Headers["X-Plan"] == "gold";

        private static DateTimeOffset Time() => DateTimeOffset.UnixEpoch;

        private static Task<string> WrapAsync(string value) => Task.FromResult($"[{value}]");

        private async Task<RestResult?> StopAsync(RestContext rest, CancellationToken cancellation)
        {
            await Task.Delay(0, cancellation);
            _id = rest.Param("id");
            return rest.Http.Request.Headers.ContainsKey("X-Stop") ? Respond.Conflict() : null;
        }

        private async ValueTask<string?> VersionAsync()
        {
            await Task.Yield();
            return _id;
        }
    }

    [Uri("/typed"), Accepts("text/csv")]
    public class Typed
    {
        [Accepts("text/html"), ETag, Cache("public, max-age=1")]
        public string Get() => "page";

        public string Post() => "posted";
    }

    [Uri("/base"), Cache(2), Lang("de"), Before(nameof(Guard))]
    public abstract class Base<T>
    {
        [Method("GET"), Cache(3), Step("base method")]
        public abstract string Show();

        [Method("GET"), Uri("/base-only")]
        public string BaseOnly() => "base";

        [Method("POST"), Step("narrowed")]
        public virtual object Narrowed() => "base";

        [Step("hidden")]
        public virtual string Put() => "base";

        [Step("generic")]
        public abstract string Patch(T? value);

        [Before(nameof(Replaceable))]
        public string Delete() => "derived";

        protected virtual IResult? Replaceable(HttpContext http) => Mark(http, "overridden guard");

        private static IResult? Guard(HttpContext http) => Mark(http, "base");
    }

    [Uri("/derived"), Cache(4), Lang("fr"), Before(nameof(Guard))]
    public class Derived : Base<string>
    {
        [Step("override")]
        public override string Show() => "derived";

        public override string Narrowed() => "derived";

        public new string Put() => "derived";

        public override string Patch(string? value) => "derived";

        protected override IResult? Replaceable(HttpContext http) => Mark(http, "overriding guard");

        private static IResult? Guard(HttpContext http) => Mark(http, "derived");
    }

    [Uri("/shared"), When(nameof(Asked)), Both]
    public class Rivals
    {
        [Provides("text/plain")]
        public string Get() => "text";

        [Method("GET"), Provides("text/csv")]
        public string Csv() => "csv";

        private static bool Asked(HttpContext http) => Mark(http, "when") is null;
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class StepAttribute(string name) : Attribute, IEndpointFilter
    {
        public ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
        {
            Mark(context.HttpContext, name);
            return next(context);
        }
    }

    [AttributeUsage(AttributeTargets.Class)]
    private sealed class BothAttribute : Attribute, ICondition, IEndpointFilter
    {
        public bool Holds(RestContext rest) => Mark(rest.Http, "holds") is null;

        public ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next) =>
            new StepAttribute("filter").InvokeAsync(context, next);
    }
}
