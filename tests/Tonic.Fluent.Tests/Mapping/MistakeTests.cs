namespace Tonic.Fluent.Tests.Mapping;

public class MistakeTests
{
    private const string Json = "application/json";
    private const string NotMedia = "is not a media type. Write type/subtype, such as application/json.";

    private static readonly Dictionary<string, Action<RestBuilder>> Mappings = new()
    {
        ["GET /a: it has no handler. End the route with To."] = rest => rest.Get("/a"),
        ["GET /a: it has more than one To. Call Map again for each handler."] = rest =>
        {
            var route = rest.Get("/a");
            route.To(Ok);
            route.To(Ok);
        },
        ["GET,PUT /a: \"GET,PUT\" is not a method. Give one token, such as GET or PURGE, to each Map."] =
            rest => rest.Map("get,put", "/a").To(Ok),
        ["GET /m/:id/a/:id: it has two values named id. Rename one."] = rest => rest.Mount("/m/:id").Get("a/:id").To(Ok),
        ["Mount /m//n: it has an empty segment. Remove one of the two slashes."] =
            rest => rest.Mount("/m//n").OnStatus(404, (_, _) => Respond.Ok()),
        [$"PUT /a: \"json\" {NotMedia}"] = rest => rest.Put("/a").Accepts("json").To(Ok),
        ["GET /a: Provides names nothing. Give it at least one entry, or leave it out."] = rest => rest.Get("/a").Provides().To(Ok),
        ["GET /a: Accepts names nothing. Give it at least one entry, or leave it out."] = rest => rest.Get("/a").Accepts().To(Ok),
        ["GET /a: \"*\" can only end the list of Lang. Move it there."] = rest => rest.Get("/a").Lang("*", "en").To(Ok),
        ["GET /a: \"en, de\" is not a language. Write a tag such as en or de-CH."] = rest => rest.Get("/a").Lang("en, de").To(Ok),
        ["GET /a: text is always sent as UTF-8. Remove charset=latin1 from text/csv, or set Content-Type yourself and return bytes."] =
            rest => rest.Get("/a").Provides("text/csv; charset=latin1").To(Ok),
        ["GET /a: the handler requires n, which this URI cannot supply. Give the parameter a default value, or add it to the URI."] =
            rest => rest.Get("/a/:n").Alias("/a").To((int n) => n),
        ["GET /a: GET /b is also named \"n\". Give each its own name."] = rest =>
        {
            rest.Get("/a").To(Ok).WithName("n");
            rest.Get("/b").To(Ok).WithName("n");
        },
    };

    public static TheoryData<string> Messages => [.. Mappings.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public async Task A_mistake_names_the_route_the_fault_and_the_remedy(string message) =>
        Assert.Equal(message, await TestApp.MistakeIn(Mappings[message]));

    [Theory]
    [InlineData("/a?q={q}", "a URI matches the path only. Remove \"?q={q}\" and give the handler a parameter named q.")]
    [InlineData("/:id?q=1", "a URI matches the path only. Remove \"?q=1\" and give the handler a parameter named q.")]
    [InlineData("/[0-9]+?q=1", "a URI matches the path only. Remove \"?q=1\" and give the handler a parameter named q.")]
    [InlineData("/a|/b", "a \"|\" outside a group would split the whole URI. Put the choices in a group, as in /(a|b), or use Alias.")]
    [InlineData("/a)", @"a "")"" closes nothing. Remove it, or write \) for a bracket that is text.")]
    [InlineData("/(a", @"a ""("" is never closed. Add "")"", or write \( for a bracket that is text.")]
    [InlineData("/[a", @"a ""["" is never closed. Add ""]"", or write \[ for a bracket that is text.")]
    [InlineData("/{a", @"""{a"" is never closed. Add the missing bracket, or write \{ for a brace that is text.")]
    [InlineData("/a}", @"""}"" means nothing there. Remove it, or write \} where it is text.")]
    [InlineData("/a/*", "\"*\" follows a slash. For one or more segments write /*name; for one, /:name.")]
    [InlineData("/c++", @"""+"" has nothing to repeat. Write \+ where it is text.")]
    [InlineData("/a{3,2}", "\"{3,2}\" counts backwards. Put the smaller number first.")]
    [InlineData("/a{99999}", "no path repeats anything 99999 times. Use + or a count up to 10000.")]
    [InlineData(@"/a\", @"it ends in a backslash. Remove it, or write \\.")]
    [InlineData(@"/\1(a)", "a backreference names group 1, which does not come before it. Name an earlier group.")]
    [InlineData("/(?#a)", "it has a kind of group that URIs lack. Use (...), (?:...), (?<name>...), (?i:...) or a lookaround.")]
    public async Task A_bad_URI(string uri, string fault) =>
        Assert.Equal($"GET {uri}: {fault}", await TestApp.MistakeIn(rest => rest.Get(uri).To(Ok)));

    [Theory]
    [InlineData("/{}", "Write it as {name} or {name:constraint}.")]
    [InlineData("/{a:nonesuch}", "Correct it, or add it to RouteOptions.ConstraintMap.")]
    [InlineData("/{a:min(x)}", "Correct it, or add it to RouteOptions.ConstraintMap.")]
    [InlineData("/[z-a]", "Correct it, or put a backslash before a symbol that is text.")]
    [InlineData("/{a:regex(*)}", "Correct it, or put a backslash before a symbol that is text.")]
    public async Task A_fault_that_the_platform_words_gets_a_remedy_too(string uri, string remedy)
    {
        var message = await TestApp.MistakeIn(rest => rest.Get(uri).To(Ok));

        Assert.StartsWith($"GET {uri}: ", message, StringComparison.Ordinal);
        Assert.EndsWith(remedy, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/a", 29, "it has more than 28 segments.")]
    [InlineData("(?:/a|/b/c)", 15, "it has more than 28 segments.")]
    [InlineData("(", 33, "its groups nest more than 32 deep.")]
    [InlineData("a", 2001, "it is longer than 2000 characters.")]
    public async Task A_URI_past_a_limit(string part, int times, string fault) => Assert.Contains(
        fault, await TestApp.MistakeIn(rest => rest.Get(string.Concat(Enumerable.Repeat(part, times))).To(Ok)), StringComparison.Ordinal);

    [Theory]
    [InlineData("text/html, text/plain")]
    [InlineData("*/html")]
    [InlineData("text/html;q=0.5")]
    [InlineData("text/html;q=;q=0")]
    [InlineData("text/html;v=1;V=2")]
    [InlineData("text/html;v")]
    [InlineData("text/html;v=\"é\"")]
    public async Task A_bad_media_type(string type) =>
        Assert.Equal($"GET /a: \"{type}\" {NotMedia}", await TestApp.MistakeIn(rest => rest.Get("/a").Provides(type).To(Ok)));

    [Theory]
    [InlineData("/a/:x", "/A/{y}/")]
    [InlineData("/a/:?x", "/a(/:y)")]
    [InlineData("/a/{x?}", "/a(?:/:y)?")]
    [InlineData("/a/([0-9]+)", "/a/(?<n>[0-9]+)")]
    [InlineData("/a/{x:int:min(1)}", "/a/{y:Min(1):INT}")]
    [InlineData("/a", "^/a/?$")]
    public async Task Twins_are_found_in_any_notation(string first, string second) => Assert.Equal(
        $"GET {second}: it can never be chosen, because GET {first} has the same method, shape, priority and lists. "
        + "Remove one, or tell them apart with Accepts, Provides, Lang, When or Priority.",
        await TestApp.MistakeIn(rest =>
        {
            rest.Get(first).Provides(Json, "text/plain").To(Ok);
            rest.Get(second).Provides("text/plain", Json).To(Ok);
        }));

    [Fact]
    public async Task Routes_that_differ_in_anything_are_not_twins()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Put("/a").Provides(Json).To(Ok);
            rest.Put("/a").Provides(Json, "*").To(() => "lenient");
            rest.Put("/a").Provides(Json).Priority(-1).To(Ok);
            rest.Put("/a").Provides(Json).Lang("en").To(Ok);
            rest.Put("/a").Provides(Json).Accepts(Json).To(Ok);
            rest.Put("/a").Provides(Json).When(_ => false).To(Ok);
            rest.Put("/a").Provides(Json).RequireHost("other.test").To(Ok);
        });

        (await app.Send("PUT /a", "Accept: image/png")).Is(200, "lenient");
    }

    [Fact]
    public async Task All_mistakes_are_listed_together()
    {
        var error = await Assert.ThrowsAsync<RestMappingException>(() => TestApp.Start(
            app =>
            {
                app.MapGet("/b/{id}", Ok);
                app.MapTonic().Get("/b/:key").To(Ok);
                app.MapGroup("/g").MapTonic().Get("/a");
            },
            services => services.AddTonic(options => options.Extensions["tar.gz"] = "a/b")));

        Assert.Equal(3, error.Mistakes.Count);
        Assert.Equal(
            """
            The mapping has 3 mistakes:
            - TonicOptions.Extensions: "tar.gz" = "a/b" is not a suffix and a media type. Write it like "json" = "application/json".
            - GET /g/a: it has no handler. End the route with To.
            """ + "\n- GET /b/:key: the endpoint \"HTTP: GET /b/{id} => Ok\" has the same method and shape. "
            + "Remove one, or map both with Tonic and tell them apart with a condition.",
            error.Message.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task AddTonic_is_missing() => Assert.Equal(
        "MapTonic(\"/api\"): Tonic's services are missing. Call builder.Services.AddTonic() before builder.Build().",
        (await Assert.ThrowsAsync<RestMappingException>(() => TestApp.Start(app => app.MapTonic("/api")))).Message);

    [Fact]
    public async Task A_running_app_cannot_be_changed()
    {
        RestBuilder kept = null!;
        await using var app = await TestApp.StartTonic(rest => kept = rest);

        Assert.Equal(
            "The app has started, so its mapping cannot change. Map routes and add conditions before it runs.",
            Assert.Throws<InvalidOperationException>(() => kept.Get("/a")).Message);
    }

    private static string Ok() => "ok";
}
