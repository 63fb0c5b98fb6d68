using CsCheck;

namespace Tonic.Fluent.Tests.Routing;

/// <summary>Plans are kept between requests, and have limits that no answer may show.</summary>
public class PlanTests
{
    [Fact]
    public async Task Any_number_of_routes_can_share_a_URI()
    {
        var asked = 0;
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.When(_ => ++asked > 0);
            foreach (var n in Enumerable.Range(0, 70))
            {
                rest.Post("/a").When(r => r.Http.Request.Query["n"].Contains($"{n}"))
                    .Accepts($"in/{n}").Provides($"out/{n}").To(() => $"{n}");
            }
        });

        (await app.SendText("POST /a?n=3&n=69", "x", "Content-Type: in/69")).Is(200, "69");
        (await app.SendText("POST /a?n=3&n=68", "x", "Content-Type: in/69")).Is(415).Has("Accept", "in/3, in/68");
        (await app.Send("POST /a?n=66", "Accept: out/2")).IsProblem(406, "out/66");
        (await app.Send("POST /a?n=67", "Accept: out/2")).IsProblem(406, "out/67");
        Assert.Equal(4, asked);
    }

    [Fact]
    public async Task Paths_can_match_overlapping_routes_in_more_ways_than_are_kept()
    {
        const int Bits = 11;
        await using var app = await TestApp.StartTonic(rest =>
        {
            foreach (var bit in Enumerable.Range(0, Bits))
            {
                rest.Get($"/[01]{{{bit}}}1[01]*").When(_ => true).To(() => $"{bit}");
            }
        });

        foreach (var path in Enumerable.Range(1, (1 << Bits) - 1).Select(n => Convert.ToString(n, 2).PadLeft(Bits, '0')))
        {
            (await app.Send($"GET /{path}")).Is(200, $"{path.IndexOf('1')}");
        }
    }

    [Fact]
    public async Task An_answer_does_not_depend_on_the_requests_before_it()
    {
        foreach (var (site, headers) in Gen.Select(RandomRoutes.Any, RandomRoutes.Headers.Array[6]).Cases(30))
        {
            string[] methods = ["GET", "HEAD", "POST", "OPTIONS"];
            var lines = from method in methods from path in RandomRoutes.Paths select $"{method} {path}";
            var requests = (from line in lines from each in headers select (line, each)).ToArray();

            Assert.Equal(await Answers(site, requests), (await Answers(site, Enumerable.Reverse(requests))).AsEnumerable().Reverse());
        }
    }

    private static async Task<List<string>> Answers(RandomRoutes site, IEnumerable<(string Line, string[] Headers)> requests)
    {
        await using var app = await site.Start();
        List<string> answers = [];
        foreach (var (line, headers) in requests)
        {
            var answer = await app.Send(line, headers);
            answers.Add($"{line} {answer.Status} {string.Join(' ', answer.Headers.OrderBy(header => header.Key))} {answer.Body}");
        }

        return answers;
    }
}
