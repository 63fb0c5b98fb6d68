using CsCheck;
using Tonic.Fluent.Tests.Routing;

namespace Tonic.Fluent.Tests.Uris;

public class UriProperties
{
    private static readonly Gen<string> Token = Gen.Frequency(
        (6, Seeded.Pick("/", "/", "/", "a", "B", "7", ".", "-", ":x", ":?y", "*z", "{n}", "{m:int?}", "{**r}", "{d=1}", "(/:o)", "(a|b)")),
        (3, Seeded.Pick("(", ")", "[", "]", "{", "}", "?", "*", "+", "|", "^", "$", @"\", ":", "=", "%", "#", "{2}", "{{", "[^/]", "..")),
        (1, Seeded.Pick("(?<g>", "(?:", "(?=", "(?i)", @"\1", @"\k<g>", @"\d", @"\p{", "{c:regex(", "(.:f)", "(/)", "(?:/a)*", "()")),
        (1, Gen.Char.Select(character => $"{character}")));

    [Fact]
    public async Task Any_string_maps_or_is_a_mapping_mistake()
    {
        var uris = Token.Joined("", 0, 7).Cases(3000);
        Task<TestApp> Start(IEnumerable<int> numbers) => TestApp.StartTonic(rest =>
        {
            foreach (var number in numbers)
            {
                rest.Map($"M{number}", uris[number]).Provides("text/plain").WithExtensions().ToEcho();
            }
        });

        var all = Enumerable.Range(0, uris.Length);
        var error = await Assert.ThrowsAsync<RestMappingException>(() => Start(all));
        var sound = all.Except(error.Mistakes.Select(mistake => int.Parse(mistake[1..mistake.IndexOf(' ')], provider: null))).ToArray();

        // The platform builds its matcher on the first request, and may still refuse a pattern then.
        Assert.InRange(sound.Length, 1000, 2500);
        foreach (var chunk in sound.Chunk(100))
        {
            await using var app = await Start(chunk);
            Assert.Contains((await app.Send("GET /a/7.txt")).Status, new[] { 404, 405 });
        }
    }

    [Fact]
    public async Task Routing_agrees_with_the_reference_and_links_give_back_their_values()
    {
        var served = 0;
        foreach (var (uris, paths) in Gen.Select(ReferenceUri.Any.Array[1, 9], ReferenceUri.Paths.Array[40]).Cases(60))
        {
            await using var app = await TestApp.StartTonic(rest => Map(rest, uris));
            foreach (var segments in paths)
            {
                var path = $"/{string.Join('/', segments.Select(Uri.EscapeDataString))}";
                var expected = uris.Index().OrderBy(uri => uri.Item.Specificity, StringComparer.Ordinal)
                    .Select(uri => uri.Item.Match(segments) is { } values ? $"{uri.Index} {string.Join(',', values).TrimEnd(',')}" : null)
                    .FirstOrDefault(text => text is not null);
                var answer = await app.Send($"GET {path}");

                Assert.True(
                    (expected ?? "") == answer.Body,
                    $"{path} among {string.Join(' ', uris.AsEnumerable())}: expected [{expected}], got {answer.Status} [{answer.Body}]");
                if (expected is not null)
                {
                    served++;
                    (await app.Send($"GET {answer["Content-Location"]}", $"Only: {expected.Split(' ')[0]}")).Is(200, expected);
                }
            }
        }

        Assert.InRange(served, 600, 2000);
    }

    [Fact]
    public async Task A_link_with_any_value_gives_it_back_or_throws()
    {
        string[] uris = ["/p/:v", "/s/*v/z", "/c/{**v}", "/f/:v(.:w)", "/r/(?<v>.+)", "/o(/:v)"];
        var values = Seeded.Pick("a", "a", "/", ".", "%", "%2F", "2f", " ", "?", "#", "\\", "+", "é", "😀", "\n", "\0").Joined("", 1, 4);
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                foreach (var uri in uris)
                {
                    rest.Get(uri).To(r => Results.Text(r.Param("v"))).WithName(uri);
                    rest.Get($"/d{uri}").DecodeSlashes().To(r => Results.Text(r.Param("v"))).WithName($"/d{uri}");
                }

                rest.OnException<InvalidOperationException>((_, _) => Respond.Conflict());
                rest.Get("/link").To((RestContext r, string name, string v) => r.Link(name, new { v }));
            },
            kestrel: true);

        var made = 0;
        foreach (var (prefix, uri, value) in Gen.Select(Seeded.Pick("", "/d"), Seeded.Pick(uris), values).Cases(1000))
        {
            var link = await app.Send($"GET /link?name={Uri.EscapeDataString(prefix + uri)}&v={Uri.EscapeDataString(value)}");
            if (link.Status != 409)
            {
                made++;
                var answer = await app.Send($"GET {link.Is(200).Body}");
                Assert.Equal((link.Body, 200, value), (link.Body, answer.Status, answer.Body));
            }
        }

        Assert.InRange(made, 500, 950);
    }

    /// <summary>The <c>When</c> keeps equal URIs from being twins, and lets a link be followed past routes that would lead.</summary>
    private static void Map(RestBuilder rest, ReferenceUri[] uris)
    {
        foreach (var (number, uri) in uris.Index())
        {
            rest.Get($"{uri}").When(r => r.Http.Request.Headers["Only"].All(only => only == $"{number}")).To(r =>
            {
                r.Http.Response.Headers.ContentLocation = r.Link($"{number}", r.Http.Request.RouteValues);
                return Results.Text($"{number} {Echo.ValuesOf(r)}");
            }).WithName($"{number}");
        }
    }
}
