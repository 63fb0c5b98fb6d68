using CsCheck;

namespace Tonic.Fluent.Tests.Routing;

public class SelectionProperties
{
    private static readonly string[] Methods = ["GET", "HEAD", "POST", "PUT", "PURGE", "OPTIONS"];

    private static readonly Gen<(string Method, string Path, string[] Headers)> Request = Gen.Select(
        Seeded.Pick(["GET", "GET", .. Methods]),
        Seeded.Pick(RandomRoutes.Paths),
        RandomRoutes.Headers,
        Seeded.Pick<string[]>([], [], ["Content-Type: text/csv"], ["Content-Type: image/png"]),
        (method, path, headers, content) => (method, path, headers.Concat(content).ToArray()));

    [Fact]
    public async Task Logging_the_reasons_changes_no_answer()
    {
        foreach (var (site, requests) in Gen.Select(RandomRoutes.Any, Request.Array[50]).Cases(50))
        {
            await using var silent = await site.Start();
            await using var logging = await site.Start(logsReasons: true);
            foreach (var (method, path, headers) in requests)
            {
                Agree(
                    Summary(await Send(logging, method, path, headers)),
                    Summary(await Send(silent, method, path, headers)),
                    $"{site}{method} {path} {string.Join("; ", headers)}");
            }

            Assert.DoesNotContain(silent.Logs.Entries, entry => entry.Category == "Tonic.Fluent.Routing");
            Assert.Contains(logging.Logs.Entries, entry => entry.Category == "Tonic.Fluent.Routing");
        }
    }

    [Fact]
    public async Task The_explorer_foretells_the_answer()
    {
        foreach (var (site, requests) in Gen.Select(RandomRoutes.Any, Request.Array[30]).Cases(40))
        {
            await using var app = await site.Start();
            foreach (var (method, path, headers) in requests)
            {
                var query = $"method={method}&path={Uri.EscapeDataString(path)}&headers={Uri.EscapeDataString(string.Join('\n', headers))}";
                var told = (await app.Send($"GET {RandomRoutes.Explorer}?format=json&{query}")).Is(200).Json["explanation"]!;
                var answer = await Send(app, method, path, headers);
                var winner = told["candidates"]!.AsArray().SingleOrDefault(candidate => candidate!["droppedAt"] is null);
                var given = $"{site}{method} {path} {string.Join("; ", headers)}";

                Agree(answer["X-Route"], (string?)winner?["route"]!["name"], given);
                Agree($"{told["status"] ?? answer.Status}", $"{answer.Status}", given);
                Assert.All(told["headers"]!.AsObject(), header => Agree((string?)header.Value, answer[header.Key], given));
            }
        }
    }

    [Fact]
    public async Task Allow_holds_exactly_the_methods_that_do_not_get_405()
    {
        foreach (var (site, headers) in Gen.Select(RandomRoutes.Any, RandomRoutes.Headers).Cases(50))
        {
            await using var app = await site.Start();
            foreach (var path in RandomRoutes.Paths)
            {
                // Without a body, the 405 is the platform's own, for a path that no route matches.
                if (await app.Send($"UNMAPPED {path}", headers) is { Status: 405, Bytes.Length: > 0 } refusal)
                {
                    var answers = await Task.WhenAll(Methods.Select(method => app.Send($"{method} {path}", headers)));
                    var working = Methods.Where((_, i) => answers[i].Status != 405);

                    Agree(string.Join(", ", working), refusal["Allow"], $"{site}{path} {string.Join("; ", headers)}");
                }
            }
        }
    }

    [Fact]
    public async Task HEAD_has_the_status_and_headers_of_GET()
    {
        foreach (var (site, headers) in Gen.Select(RandomRoutes.Any, RandomRoutes.Headers).Cases(50))
        {
            await using var app = await (site with { Routes = [.. site.Routes.Where(route => route.Method != "HEAD")] }).Start();
            foreach (var path in RandomRoutes.Paths)
            {
                var (get, head) = (await app.Send($"GET {path}", headers), await app.Send($"HEAD {path}", headers));

                Agree(Head(get), Head(head), $"{site}{path} {string.Join("; ", headers)}");
            }
        }
    }

    [Fact]
    public async Task A_header_that_Vary_leaves_out_cannot_change_the_representation()
    {
        foreach (var (site, variations) in Gen.Select(RandomRoutes.Any, RandomRoutes.Headers.Array[8]).Cases(50))
        {
            await using var app = await site.Start();
            foreach (var path in RandomRoutes.Paths)
            {
                var answers = await Task.WhenAll(variations.Select(headers => app.Send($"GET {path}", headers)));
                var served = variations.Zip(answers).Where(pair => pair.Second.Status == 200).ToArray();
                foreach (var (headers, stored) in served)
                {
                    var vary = stored["Vary"]?.Split(", ") ?? [];
                    string Key(string[] all) => string.Concat(all.Where(header => vary.Contains(header.Split(':')[0])));

                    Assert.All(served.Where(other => Key(other.First) == Key(headers)), other => Agree(
                        Summary(stored), Summary(other.Second), $"{site}{path} {string.Join("; ", [.. headers, "or", .. other.First])}"));
                }
            }
        }
    }

    private static Task<Answer> Send(TestApp app, string method, string path, string[] headers) =>
        headers.Any(header => header.StartsWith("Content-Type", StringComparison.Ordinal))
            ? app.SendText($"{method} {path}", "x", headers)
            : app.Send($"{method} {path}", headers);

    private static void Agree(string? expected, string? actual, string given) =>
        Assert.True(expected == actual, $"{given}\nexpected {expected}\nbut got  {actual}");

    private static string Head(Answer answer) => $"{answer.Status} {string.Join(' ', answer.Headers.OrderBy(header => header.Key))}";

    private static string Summary(Answer answer) => answer.Status == 200 ? $"{Head(answer)} {answer.Body}" : Head(answer);
}
