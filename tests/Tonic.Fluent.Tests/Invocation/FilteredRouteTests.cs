using System.Text;
using CsCheck;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Tonic.Fluent.Tests.Invocation;

/// <summary>The same routes are mapped twice; one set is behind a filter that does nothing.</summary>
public sealed class FilteredRouteTests
{
    private static readonly Gen<string> Ids = Gen.OneOf(
        "7", "-7", "+7", "%207", "007", "7.0", "1e3", "0x7", "2147483648", "x", "%D9%A7", "a%2Fb", "0f8fad5b-d9cb-469f-a165-70867728950e");

    private static readonly Gen<string> Types = Gen.OneOf(
        "application/json", "application/json", "application/json; charset=utf-8", "application/json;charset=UTF-8",
        "application/json; charset=latin1", "application/merge-patch+json", "text/plain");

    private static readonly Gen<string> Members = Gen.OneOf(
        "\"id\":1", "\"id\":\"2\"", "\"ID\":3", "\"id\":null", "\"id\":1e99", "\"name\":\"a\"", "\"name\":null",
        "\"name\":\"\u00C3\u00AB\"", "\"name\":\"\u00EB\"", "\"name\":\"\\ud800\"", "\"other\":\"\\udc00\"", "\"other\":[{}]",
        $"\"name\":\"{new string('n', 900)}\"");

    private static readonly Gen<string> Bodies = Gen.Select(
        Gen.OneOf("{", "{", "{", "{", " {", "\u00EF\u00BB\u00BF{", "", "null"),
        Members.Array[0, 4],
        Gen.OneOf("}", "}", "}", "}", "}\n", "", "}x", ",}"),
        (start, members, end) => start + string.Join(',', members) + end);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_filter_that_does_nothing_changes_no_answer(bool kestrel)
    {
        await using var app = await Start(kestrel);
        var routes = Gen.OneOf("int", "long", "guid", "text", "later", "result", "controller");
        var requests = Gen.Select(routes, Ids, Types, Bodies, Gen.OneOf("*/*", "application/xml"));
        var (random, statuses) = (new PCG(1, 4), new HashSet<int>());

        for (var i = 0; i < 600; i++)
        {
            var (route, id, type, text, accept) = requests.Generate(random, null, out _);
            async Task<string> Send(string path)
            {
                var answer = await app.SendBytes(
                    $"PUT /{path}/{route}/{id}", Encoding.Latin1.GetBytes(text), $"Content-Type: {type}", $"Accept: {accept}");
                statuses.Add(answer.Status);
                var headers = answer.Headers.Where(header => header.Key != "Date").OrderBy(header => header.Key);
                return $"{route}/{id} {type} {text}: {answer.Status} {string.Concat(headers)} {answer.Body}";
            }

            Assert.Equal(await Send("filtered"), await Send("bare"));
        }

        Assert.Superset(new HashSet<int> { 200, 201, 400, 404, 415 }, statuses);
        Assert.Empty(app.Logs.Errors);
    }

    [Theory]
    [InlineData("bare")]
    [InlineData("filtered")]
    public async Task A_small_body_can_be_over_the_servers_limit(string path)
    {
        await using var app = await Start(kestrel: true);

        var answer = await app.SendText($"PUT /{path}/int/1", "{}".PadRight(4001), "Content-Type: application/json");

        answer.IsProblem(413, "The request's content is larger than the limit of 4000 bytes.");
    }

    private static Task<TestApp> Start(bool kestrel) => TestApp.StartTonic(
        rest =>
        {
            Map(rest.Mount("/bare"));
            Map(rest.Mount("/filtered").AddEndpointFilter((invocation, next) => next(invocation)));
        },
        services => services.AddSingleton(TimeProvider.System).Configure<KestrelServerOptions>(o => o.Limits.MaxRequestBodySize = 4000),
        kestrel);

    private static void Map(RestBuilder rest)
    {
        rest.Provides("application/json", "application/xml");
        rest.Put("/int/:id").To((int id, Item item) => item with { Id = id });
        rest.Put("/long/:id").To((Item? item, long id = 5) => (201, new { id, item }));
        rest.Put("/guid/:id").To((Guid id, HttpRequest request) => $"{id} {request.ContentLength}");
        rest.Put("/text/:id").To((string id, Item item, HttpRequest request) => $"{id} {item} {request.ContentType}");
        rest.Put("/later/:id").To(async (Item item, TimeProvider clock, CancellationToken aborted) =>
        {
            await Task.Yield();
            return item.Name;
        });
        rest.Put("/result/:id").To((RestContext context, Item item) => Respond.Created($"/{context.Param("id")}", item));
        rest.Put("/controller/:id").To<Items>();
    }

    public sealed record Item(int Id, string Name);

    public sealed class Items
    {
        public Item[] Put(string id, Item item) => item.Id == 1 ? throw new RestException(409, id) : [item];
    }
}
