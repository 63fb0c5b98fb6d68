namespace Tonic.Fluent.Tests;

public class RestContextTests
{
    [Theory]
    [InlineData("/t/a/7/b", "t 7 b - - | t b -")]
    [InlineData("/t/a/7", "t 7 - - - | t - -")]
    public async Task Values_are_found_by_place_and_by_name(string path, string expected)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Mount("/:tenant").Get(@"/a/(\d+)(/:last)").To((RestContext r) =>
            string.Join(' ', new[] { 0, 1, 2, 3, -1 }.Select(place => r.Param(place) ?? "-"))
            + " | " + string.Join(' ', new[] { "TENANT", "last", "q" }.Select(name => r.Param(name) ?? "-"))));

        (await app.Send($"GET {path}?q=1")).Is(200, expected);
    }

    [Theory]
    [InlineData("/best", "X-Nothing: 1", "text/csv", "Accept")]
    [InlineData("/best", "Accept: text/csv;q=0.4, image/*", "Image/PNG", "Accept")]
    [InlineData("/best", "Accept: */*, text/csv;q=0", "Image/PNG", "Accept")]
    [InlineData("/best", "Accept: audio/*", "none", "Accept")]
    [InlineData("/best", "Accept: nonsense", "text/csv", "Accept")]
    [InlineData("/suffixed.png", "Accept: text/csv", "Image/PNG", null)]
    public async Task Best_is_the_favourite_of_the_client_as_it_was_given(string path, string header, string expected, string? vary)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            static string Best(RestContext r) => r.Best("text/csv", "Image/PNG") ?? r.Best() ?? "none";
            rest.Get("/best").To(Best);
            rest.Get("/suffixed").Provides("text/csv", "image/png").WithExtensions().To(Best);
        });

        (await app.Send($"GET {path}", header)).Is(200, expected).Has("Vary", vary);
    }

    [Theory]
    [InlineData("/a", "*/*", "*", "/a")]
    [InlineData("/a/", "text/csv", "nb", "/a.csv.nb /a.csv /a.nb /a")]
    [InlineData("/a", "text/csv;q=.2, IMAGE/JPEG, text/*, made/up, text/html;q=0", "*", "/a.jpg /a.csv /a")]
    [InlineData("/a", "text/html, text/html;level=1", "*", "/a.html /a")]
    [InlineData("/a", "*/*", "da;q=0.1, pt_BR, ../up, a/b, de;q=0, PT-br", "/a.pt-BR /a.da /a")]
    [InlineData("/a", "audio/flac", "*", "/a.flac /a")]
    public async Task NegotiatedUris_spell_what_the_client_names(string path, string accept, string languages, string expected)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/a").To((RestContext r) => string.Join(' ', r.NegotiatedUris())),
            services => services.AddTonic(o => o.Extensions[".flac"] = "audio/flac"));

        (await app.Send($"GET {path}", $"Accept: {accept}", $"Accept-Language: {languages}"))
            .Is(200, expected).Has("Vary", "Accept, Accept-Language");
    }

    [Fact]
    public async Task NegotiatedUris_take_eight_of_each()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/a").To((RestContext r) => r.NegotiatedUris().Count));
        var types = string.Join(',', new TonicOptions().Extensions.Values);
        var languages = string.Join(',', Enumerable.Range(0, 40).Select(number => $"en-{number}"));

        (await app.Send("GET /a", $"Accept: {types}", $"Accept-Language: {languages}")).Is(200, $"{(8 * 8) + 8 + 8 + 1}");
    }

    [Theory]
    [InlineData("/a.flac", 200, "audio/flac flac")]
    [InlineData("/a.FLAC", 200, "audio/flac flac")]
    [InlineData("/a.htm", 200, "text/html htm")]
    [InlineData("/a.html", 404, null)]
    [InlineData("/a", 200, "text/html ")]
    public async Task The_extension_table_is_the_apps_to_change(string path, int status, string? body)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/a").Provides("text/html", "audio/flac").WithExtensions()
                .To((RestContext r) => $"{r.MediaType} {r.Extension}"),
            services => services.AddTonic(o => o.Extensions["flac"] = "audio/flac").AddTonic(o => o.Extensions.Remove("html")));

        (await app.Send($"GET {path}")).Is(status, body);
    }

    [Theory]
    [InlineData("tar.gz", "application/gzip")]
    [InlineData("", "text/plain")]
    [InlineData("any", "image/*")]
    [InlineData("flac", "flac")]
    public async Task A_bad_extension_stops_the_app(string suffix, string mediaType)
    {
        var message = await TestApp.MistakeIn(_ => { }, services => services.AddTonic(o => o.Extensions[suffix] = mediaType));

        Assert.Contains($"\"{suffix}\" = \"{mediaType}\" is not a suffix and a media type", message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Services_come_from_the_scope_of_the_request()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/a").To((RestContext r, Basket basket) => ReferenceEquals(basket, r.Service<Basket>())),
            services => services.AddScoped<Basket>());

        (await app.Send("GET /a")).Is(200, "true");
    }

    public sealed class Basket;
}
