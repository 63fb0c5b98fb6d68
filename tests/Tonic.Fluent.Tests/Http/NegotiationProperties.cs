using System.Text;
using CsCheck;
using Microsoft.AspNetCore.TestHost;
using Tonic.Fluent.Tests.Authentication;
using Tonic.Fluent.Tests.Routing;

namespace Tonic.Fluent.Tests.Http;

public class NegotiationProperties
{
    [Theory]
    [InlineData("Accept", "a/x a/y b/x b/z", "a/x a/y b/x c/c a/* b/* */*")]
    [InlineData("Accept-Language", "en de de-CH fr-CA", "en en-US de de-CH de-AT fr ja *")]
    public async Task Negotiation_agrees_with_a_naive_ranking(string header, string offers, string ranges)
    {
        var list = Gen.Select(Gen.Shuffle(offers.Split(' ')), Gen.Int[0, 3], Gen.Int[0, 4]).Select((all, count, lenient) =>
            count == 0 ? "-" : string.Join(' ', all[..count]) + (lenient == 0 ? " *" : ""));
        var sites = list.Array[1, 3].Select(lists => lists.DistinctBy(list => string.Concat(list.Split(' ').Order())).ToArray()).Cases(60);
        var entries = Gen.Select(Seeded.Pick(ranges.Split(' ')), Seeded.Pick(0, 2, 5, 10, 10)).Array[0, 4]
            .Select(all => all.DistinctBy(entry => entry.Item1).ToArray());
        await using var app = await TestApp.StartTonic(rest =>
        {
            foreach (var (number, lists) in sites.Index())
            {
                Offers.Map(rest, $"/{number}", string.Join('|', lists), languages: header != "Accept");
            }
        });

        foreach (var (number, wishes) in Gen.Select(Gen.Int[0, sites.Length - 1], entries).Cases(2000))
        {
            var line = string.Join(", ", wishes.Select(wish => $"{wish.Item1};q={wish.Item2 / 10}.{wish.Item2 % 10}"));
            var answer = await app.Send($"GET /{number}", wishes.Length == 0 ? [] : [$"{header}: {line}"]);
            var given = $"{string.Join('|', sites[number])} for {line}: ";

            Assert.Equal(given + Naive(sites[number], wishes.Length == 0 ? [("*", 10)] : wishes), given + answer.Outcome());
        }
    }

    [Theory]
    [InlineData("GET", "Accept", 200, 406)]
    [InlineData("GET", "Accept-Language", 200, 406)]
    [InlineData("PUT", "Content-Type", 200, 400, 415)]
    [InlineData("PUT", "If-Match", 200, 412)]
    [InlineData("PUT", "If-Unmodified-Since", 200, 412)]
    [InlineData("GET", "If-None-Match", 200, 304)]
    [InlineData("GET", "If-Modified-Since", 200, 304)]
    [InlineData("DELETE", "Authorization", 400, 401)]
    public async Task No_bytes_in_a_header_make_a_parser_throw(string method, string header, params int[] statuses)
    {
        var token = Gen.OneOf(
            Seeded.Pick(",", ";", "=", "\"", "\\", "/", "*", " ", "-", "q=", "0.5", "W/", "\"1\"", "en", ";charset=", "utf-16", "utf-7"),
            Seeded.Pick("username=", "username*=UTF-8''%", "nc=", "nonce=", "YTpi", "1e999", "31 Dec 9999 23:59:59 -2359"),
            Gen.Byte.Select(value => $"{(char)value}"));
        var start = Seeded.Pick("", "", "application/json", "application/xml", "Basic ", "Digest ", "Fri, ");
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Provides("application/json;v=1", "application/xml").Lang("en", "de-CH");
                rest.ETag(_ => "1").LastModified(_ => DateTimeOffset.UnixEpoch);
                rest.Get("/").To((RestContext r) => $"{r.Best("text/html")} {r.NegotiatedUris().Count}");
                rest.Put("/").To((Body<int[]> body) => body.Value);
                rest.Delete("/").Secure("Basic", "Digest").To(() => "");
            },
            services =>
            {
                services.KeepKeysIn(new());
                services.AddAuthentication()
                    .AddBasic(o => (o.Realm, o.Validate) = ("shop", _ => new(false)))
                    .AddDigest(o => (o.Realm, o.FindPassword) = ("shop", _ => new("secret")));
            });

        foreach (var lines in Gen.Select(start, token.Joined("", 0, 8), string.Concat).Array[1, 2].Cases(400))
        {
            // A client would refuse to send most of these.
            var http = await app.App.GetTestServer().SendAsync(http =>
            {
                (http.Request.Method, http.Request.ContentType, http.Request.ContentLength) = (method, "application/json", 3);
                http.Request.Body = new MemoryStream(Encoding.UTF8.GetBytes("[1]"));
                http.Request.Headers[header] = lines;
            });

            Assert.True(statuses.Contains(http.Response.StatusCode), $"{http.Response.StatusCode} for {string.Join('\n', lines)}");
        }

        Assert.Empty(app.Logs.Errors);
    }

    /// <summary>Sorts every offer by weight, specificity, the client's order and the mapping's.</summary>
    private static string Naive(string[] routes, (string Range, int Weight)[] wishes)
    {
        var entries = wishes.Select((wish, order) => (Parts: Parts(wish.Range), wish.Weight, Order: order)).ToArray();
        List<(string Outcome, int Weight, double Specificity, int Order, bool Exact)> all = [];
        foreach (var (number, list) in routes.Index())
        {
            if (list == "-")
            {
                all.Add(($"{number}", entries.FirstOrDefault(entry => entry.Parts.Length == 0).Weight, 0.5, 0, false));
                continue;
            }

            foreach (var offer in list.Split(' ').Except(["*"]))
            {
                var parts = Parts(offer);
                var wider = entries.Where(entry => parts.AsSpan().StartsWith(entry.Parts)).OrderByDescending(entry => entry.Parts.Length);
                var narrower = entries.Where(entry => entry.Weight > 0 && entry.Parts.AsSpan().StartsWith(parts));
                var finding = wider.Where(entry => entry.Parts.Length > 0).Concat(narrower.OrderByDescending(entry => entry.Weight));
                if (finding.Concat(wider).FirstOrDefault() is { Weight: > 0 } found)
                {
                    var specificity = Math.Min(found.Parts.Length, parts.Length);
                    all.Add(($"{number} {offer}", found.Weight, specificity, found.Order, found.Parts.Length == parts.Length));
                }
            }

            all.AddRange(list.EndsWith('*') ? [($"{number} {list.Split(' ')[0]}", -1, 0, 0, false)] : []);
        }

        return all.OrderBy(item => (-item.Weight, -item.Specificity, item.Order, !item.Exact)).FirstOrDefault().Outcome ?? "406";
    }

    private static string[] Parts(string range) => [.. range.Split('/', '-').Where(part => part != "*")];
}
