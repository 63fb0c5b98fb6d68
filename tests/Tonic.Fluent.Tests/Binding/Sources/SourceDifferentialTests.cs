#nullable enable annotations
using System.IO.Pipelines;
using System.Reflection;
using System.Security.Claims;
using System.Text;
using CsCheck;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Tests.Binding.Sources;

/// <summary>
/// Each signature is mapped with minimal APIs and with Tonic, and both get the same requests. The requests hold nothing that Tonic reads
/// differently on purpose, such as a blank or a repeated value.
/// </summary>
public sealed class SourceDifferentialTests
{
    private static readonly Delegate[] Reads =
    [
        (int id) => $"{id}",
        (string id, int? a, string? b) => $"{id} {a} {b}",
        (int a, string b = "default", long id = 4) => $"{a} {b} {id}",
        ([FromQuery] int id, [FromRoute(Name = "id")] string other) => $"{id} {other}",
        ([FromQuery(Name = "a")] int first, [FromQuery(Name = "B")] string? second) => $"{first} {second}",
        ([FromHeader(Name = "X-A")] int a, [FromHeader(Name = "X-B")] string? b) => $"{a} {b}",
        ([FromHeader(Name = "X-List")] int[] items) => Listed(items),
        ([FromHeader(Name = "X-List")] int[]? items) => Listed(items),
        ([FromHeader(Name = "X-List")] string[] items) => Listed(items),
        ([FromHeader(Name = "X-List")] string[]? items) => Listed(items),
        ([FromHeader(Name = "X-List")] StringValues items) => Listed(items.ToArray()),
        (int[] n) => Listed(n),
        (int[]? n = null) => Listed(n),
        (string[]? n) => Listed(n),
        (int[] id) => Listed(id),
        (StringValues n) => Listed(n.ToArray()),
        (StringValues? n) => Listed(n?.ToArray()),
        (DayOfWeek day = DayOfWeek.Friday, decimal a = 1.5m) => $"{day} {(int)(a * 10)}",
        (Word b, Word? a) => $"{b} {a}",
        (ByContext own, ByParameter named) => $"{own} {named}",
        (ByContext? own, ByInterface? other, ByStruct? value) => $"{own} {other} {value}",
        (ByInterface other, ByStruct value) => $"{other} {value}",
        ([AsParameters] InConstructor all) => $"{all}",
        ([AsParameters] BySetters all, int id) => $"{all} {id}",
        ([AsParameters] InStruct all) => $"{all}",
        (Tool plain, [FromKeyedServices("key")] Tool keyed, [FromKeyedServices("none")] Tool? none) => $"{plain} {keyed} {none}",
        ([FromServices] Word? missing, IEnumerable<Tool> all, List<string> registered) => $"{missing} {all.Count()} {registered[0]}",
        (HttpContext http, HttpRequest request, HttpResponse response) => $"{http.Request == request} {http.Response == response}",
        (ClaimsPrincipal user, CancellationToken aborted) => $"{user.Identity!.IsAuthenticated} {aborted.CanBeCanceled}",
        async (int a) => await Task.Run(() => $"{a}"),
        ValueTask<string> (int a) => new($"{a}"),
        Results<Ok<int>, NotFound> (int a) => TypedResults.Ok(a),
        (Described own) => new Item(1, "described"),
        Oblivious,
    ];

    private static readonly Delegate[] JsonWrites =
    [
        (Item item) => $"{item}",
        (Item? item, int id) => $"{item} {id}",
        (int[] numbers) => Listed(numbers),
        ([FromBody] int number, int? a) => $"{number} {a}",
        ([FromBody(EmptyBodyBehavior = Microsoft.AspNetCore.Mvc.ModelBinding.EmptyBodyBehavior.Allow)] Item item) => $"{item}",
        ([FromBody] string? text) => $"{text}",
        ([AsParameters] WithBody all) => $"{all}",
        (ByContext? own, Item item, Tool tool) => $"{own} {item} {tool}",
        async (Stream body) => await new StreamReader(body).ReadToEndAsync(),
        async ([FromBody] PipeReader body) => await new StreamReader(body.AsStream()).ReadToEndAsync(),
    ];

    private static readonly Delegate[] FormWrites =
    [
        ([FromForm] int a, [FromForm(Name = "b")] string? other) => $"{a} {other}",
        ([FromForm] int[] n, int id) => $"{Listed(n)} {id}",
        (IFormFile upload) => $"{upload.FileName} {upload.Length}",
        ([FromForm(Name = "upload")] IFormFile? file, [FromForm] int a = 3) => $"{file?.FileName} {a}",
        (IFormFileCollection files) => $"{files.Count}",
        (IFormCollection form) => Listed([.. form.Keys.Order()]),
        ([AsParameters] WithForm all) => $"{all.A} {all.Upload?.FileName}",
    ];

    private static readonly Gen<string> Query =
        Parts("a=1|a=-20|A=3|a=x", "b=text|b=a%20b|b=bad", "n=1|n=1&n=2|n=1&n=x", "id=5|id=no", "day=Monday")
            .Select(parts => string.Join('&', parts));

    private static readonly Gen<string[]> Headers = Parts("X-A: 1|X-A: x", "X-B: text", "X-List: 1|X-List: 1, 2|X-List: 1,x", "X-Own: yes");

    public static TheoryData<string> Kinds => ["read", "json", "form"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Both_bind_the_same_values_and_refuse_the_same_requests(string kind)
    {
        await using var app = await Start();
        var random = new PCG(1, 10);
        var statuses = new HashSet<int>();
        var (method, handlers) = RoutesOf(kind);

        for (var round = 0; round < 30 * handlers.Length; round++)
        {
            var route = round % handlers.Length;
            var target = $"{kind}/{route}/{Next(Gen.OneOf("7", "7", "7", "x"))}?{Next(Query)}";
            var headers = Next(Headers);
            var json = Next(Gen.OneOf("""{"id":1,"name":"a"}""", """{"ID":2}""", "[1,2]", "7", "\"text\"", "null", "", "{"));
            var fields = Next(Parts("a=1|a=x", "b=text", "n=1", "n=2", "upload=file"));

            var theirs = await Send("minimal");
            var ours = await Send("tonic");

            var request = $"{method} {target} [{string.Join("; ", headers)}] {(kind == "json" ? json : string.Join('&', fields))}";
            Assert.True(
                theirs.Status == ours.Status, $"{request}: {theirs.Status} {theirs.Body}, but Tonic gave {ours.Status} {ours.Body}");
            Assert.True(theirs.Status != 200 || theirs.Body == ours.Body, $"{request}: {theirs.Body}, but Tonic gave {ours.Body}");
            statuses.Add(ours.Status);

            Task<Answer> Send(string way) => app.SendContent($"{method} /{way}/{target}", ContentOf(kind, json, fields), headers);
        }

        Assert.Equal([200, 400], statuses.Order());

        T Next<T>(Gen<T> generator) => generator.Generate(random, null, out _);
    }

    [Fact]
    public async Task Both_give_an_endpoint_the_same_metadata()
    {
        await using var app = await Start();
        var endpoints = app.App.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>().ToList();

        var theirs = endpoints.Where(endpoint => endpoint.RoutePattern.RawText!.StartsWith("/minimal", StringComparison.Ordinal)).ToList();
        var ours = endpoints.Except(theirs).Where(endpoint => endpoint.Metadata.GetMetadata<MethodInfo>() is not null).ToList();

        Assert.Equal(Reads.Length + JsonWrites.Length + FormWrites.Length, ours.Count);
        Assert.All(theirs.Zip(ours), pair => Assert.Equal(MetadataOf(pair.First), MetadataOf(pair.Second)));
    }

#nullable disable annotations
    private static string Oblivious(string b, Word a) => $"{b} {a}";
#nullable enable annotations

    private static string Listed<T>(T[]? items) => items is null ? "null" : $"[{string.Join('|', items)}]";

    /// <summary>One choice, or none, from each list of alternatives.</summary>
    private static Gen<string[]> Parts(params string[] alternatives) => Gen.Int[0, 99].Array[alternatives.Length].Select(picks =>
        picks.Zip(alternatives, (pick, list) => pick < 30 ? null : list.Split('|')[pick % list.Split('|').Length])
            .OfType<string>().ToArray());

    private static string[] MetadataOf(Endpoint endpoint) =>
    [
        .. endpoint.Metadata.Select(item => item switch
        {
            IParameterBindingMetadata parameter => $"parameter {parameter.Name} {parameter.ParameterInfo.ParameterType}",
            IAcceptsMetadata accepts => $"accepts {accepts.RequestType} {Listed([.. accepts.ContentTypes])} {accepts.IsOptional}",
            IProducesResponseTypeMetadata produces =>
                $"produces {produces.StatusCode} {produces.Type} {Listed([.. produces.ContentTypes])}",
            IAntiforgeryMetadata antiforgery => $"antiforgery {antiforgery.RequiresValidation}",
            Word word => $"{word}",
            _ => null,
        }).OfType<string>().Order(),
    ];

    private static HttpContent? ContentOf(string kind, string json, string[] fields)
    {
        if (kind != "form")
        {
            return kind == "json" && json != "" ? new StringContent(json, Encoding.UTF8, "application/json") : null;
        }

        var form = new MultipartFormDataContent { { new StringContent("always"), "other" } };
        foreach (var field in fields.Select(pair => pair.Split('=')))
        {
            if (field[0] == "upload")
            {
                form.Add(new StringContent(field[1]), field[0], "a.txt");
            }
            else
            {
                form.Add(new StringContent(field[1]), field[0]);
            }
        }

        return form;
    }

    private static (string Method, Delegate[] Handlers) RoutesOf(string kind) => kind switch
    {
        "read" => ("GET", Reads),
        "json" => ("POST", JsonWrites),
        _ => ("PUT", FormWrites),
    };

    private static Task<TestApp> Start() => TestApp.StartKestrel(
        app =>
        {
            var rest = app.MapTonic("/tonic");
            foreach (var kind in new[] { "read", "json", "form" })
            {
                var (method, handlers) = RoutesOf(kind);
                foreach (var (route, handler) in handlers.Index())
                {
                    app.MapMethods($"/minimal/{kind}/{route}/{{id}}", [method], handler).DisableAntiforgery();
                    rest.Map(method, $"/{kind}/{route}/:id").To(handler).DisableAntiforgery();
                }
            }
        },
        services => services.AddTonic().AddSingleton(new Tool("plain")).AddKeyedSingleton("key", new Tool("keyed"))
            .AddSingleton(new List<string> { "registered" }));

    private static bool HasOwn(HttpContext http) => http.Request.Headers.ContainsKey("X-Own");

    public sealed record Tool(string Name);

    public sealed record Item(int Id, string? Name);

    public sealed record InConstructor(int Id, [FromHeader(Name = "X-B")] string? Header, Tool Tool, ByParameter Named, int A = 9);

    public sealed record BySetters
    {
        public int? A { get; set; }

        [FromQuery(Name = "b")]
        public required string Text { get; init; }

        public ByContext? Own { get; set; }

        public string ReadOnly { get; } = "kept";
    }

    public record struct InStruct
    {
        public int A { get; set; }
    }

    public sealed record WithBody(int Id, Item Item);

    public sealed record WithForm([FromForm] int A, IFormFile? Upload);

    public sealed record Word(string Text)
    {
        public static bool TryParse(string text, out Word word)
        {
            word = new(text);
            return text != "bad";
        }
    }

    public sealed record ByContext
    {
        public static async ValueTask<ByContext?> BindAsync(HttpContext http)
        {
            await Task.Yield();
            return HasOwn(http) ? new() : null;
        }
    }

    public sealed record ByParameter(string Name)
    {
        public static ValueTask<ByParameter?> BindAsync(HttpContext http, ParameterInfo parameter) => new(new ByParameter(parameter.Name!));
    }

    public sealed record ByInterface : IBindableFromHttpContext<ByInterface>
    {
        static ValueTask<ByInterface?> IBindableFromHttpContext<ByInterface>.BindAsync(HttpContext http, ParameterInfo parameter) =>
            new(HasOwn(http) ? new ByInterface() : null);
    }

    public readonly record struct ByStruct(int Value)
    {
        public static ValueTask<ByStruct?> BindAsync(HttpContext http) => new(HasOwn(http) ? new ByStruct(1) : null);
    }

    public sealed class Described : IEndpointParameterMetadataProvider, IEndpointMetadataProvider
    {
        public static ValueTask<Described?> BindAsync(HttpContext http) => new(new Described());

        public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
            builder.Metadata.Add(new Word(parameter.Name!));

        public static void PopulateMetadata(MethodInfo method, EndpointBuilder builder) => builder.Metadata.Add(new Word("endpoint"));
    }
}
