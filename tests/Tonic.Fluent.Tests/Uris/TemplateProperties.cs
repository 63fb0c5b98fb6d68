using CsCheck;
using Tonic.Fluent.Tests.Routing;

namespace Tonic.Fluent.Tests.Uris;

public class TemplateProperties
{
    private static readonly string[] Segments =
    [
        "a", "a.b", "{#}", "{#:int}", "{#=d}", "{#}.{#}", "{#}.{#?}", "{#}.{#}.{#?}", "{#}-{#}.{#?}", "a{#}", "{#}a", "a{#}b{#}",
        "{#:int}.{#:alpha?}", "{#}-{#=d}",
    ];

    private static readonly Gen<string> Template = Gen.Select(
        Seeded.Pick("/", "/", "~/", ""),
        Seeded.Pick(Segments).Joined("/", 1, 2),
        Seeded.Pick("", "", "", "/", "/{#?}", "/{#=d}/{#?}", "/{*#}", "/{**#}"),
        (start, segments, end) => string.Concat((start + segments + end).Split('#').Select((part, i) => i == 0 ? part : $"v{i}{part}")));

    private static readonly Gen<string> Path = Gen.Select(
        Seeded.Pick("a", "A", "7", "a.b", "7.x", "a.b.c", "a.b.c.d", "x-y", "x-y.z", "x.y-z", "aa", "aab", "axby", "a.", ".a", "a..b", "x-")
            .Joined("/", 1, 3),
        Seeded.Pick("", "", "", "/"),
        (segments, end) => $"/{segments}{end}");

    [Fact]
    public async Task A_template_means_what_it_means_to_MapGet()
    {
        var templates = Template.Cases(150);
        static string Values(HttpRequest request) =>
            string.Join(' ', request.RouteValues.Where(pair => pair.Value is not null).OrderBy(pair => pair.Key));

        await using var app = await TestApp.Start(
            app =>
            {
                foreach (var (i, template) in templates.Index())
                {
                    app.MapGroup($"/minimal{i}").MapGet(template, Values);
                    app.MapTonic($"/tonic{i}").Get(template).To(Values);
                }
            },
            services => services.AddTonic());

        var matched = 0;
        foreach (var (i, path) in Gen.Select(Gen.Int[0, templates.Length - 1], Path).Cases(5000))
        {
            var minimal = await app.Send($"GET /minimal{i}{path}");
            var tonic = await app.Send($"GET /tonic{i}{path}");
            matched += minimal.Status == 200 ? 1 : 0;

            Assert.Equal((templates[i], path, minimal.Status, minimal.Body), (templates[i], path, tonic.Status, tonic.Body));
        }

        Assert.InRange(matched, 300, 3000);
    }
}
