using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Binding;

/// <summary>What Tonic binds, lists or refuses where minimal APIs do something else.</summary>
public sealed class ParameterTests
{
    private const string Json = "Content-Type: application/json";
    private const string Form = "Content-Type: application/x-www-form-urlencoded";

    private static readonly Dictionary<string, Delegate> Unbindable = new()
    {
        ["item would be read from the body, which a GET does not have"] = (Item item) => "",
        ["first and second would both be read from the body"] = ([FromBody] Item first, [FromBody] Item second) => "",
        ["item would be read from JSON and file from a form"] = ([FromBody] Item item, IFormFile file) => "",
        ["item cannot be read from text"] = ([FromQuery] Item item) => "",
        ["n has [FromRoute], but the URI has no value named key"] = ([FromRoute(Name = "key")] int n) => "",
        ["window has [AsParameters], so it is never null"] = ([AsParameters] Window? window) => "",
        ["Window has [AsParameters] inside another"] = ([AsParameters] Nested nested) => "",
        ["IDisposable cannot be built for [AsParameters]"] = ([AsParameters] IDisposable all) => "",
        ["BadlyBound.BindAsync cannot bind it"] = (BadlyBound bad) => "",
        ["n is passed by reference"] = (ref int n) => "",
    };

    public static TheoryData<string> Mistakes => [.. Unbindable.Keys];

    [Theory]
    [InlineData("/list?n=1&n=2", "1 2")]
    [InlineData("/list?n[]=1&n%5B%5D=2", "1 2")]
    [InlineData("/list?n=1,2&N=3", "1 2 3")]
    [InlineData("/list", "")]
    [InlineData("/sequence?n=1&n=2", "1 2")]
    [InlineData("/path/1,2", "1 2")]
    [InlineData("/window", "3 age 1 False")]
    [InlineData("/window?from=&order=name&ids=4,5&open=on", "3 name 4,5 True")]
    [InlineData("/blank?floor=&take=", " 10")]
    [InlineData("/defaults", "00:00:00 Friday 5")]
    public async Task Lists_and_absent_values(string target, string expected)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/list").To((List<int> n) => string.Join(' ', n));
            rest.Get("/sequence").To((IEnumerable<int> n) => string.Join(' ', n));
            rest.Get("/path/:n").To(([FromRoute] IReadOnlyList<int> n) => string.Join(' ', n));
            rest.Get("/window").To(([AsParameters] Window w) => $"{w.From} {w.Order} {string.Join(',', w.Ids)} {w.Open == true}");
            rest.Get("/defaults").To((TimeSpan span = default, DayOfWeek? day = DayOfWeek.Friday, nint n = 5) => $"{span} {day} {n}");
            rest.Get("/blank").To((int? floor, int take = 10) => $"{floor} {take}");
        });

        (await app.Send($"GET {target}")).Is(200, expected);
    }

    [Theory]
    [InlineData("who=Kim", "False True  ")]
    [InlineData("news=on&old=off&maybe=yes", "True False True ")]
    [InlineData("news=false&news=true&n[]=1&n[]=2", "True True  1,2")]
    [InlineData("[0]=4&[1]=5", "False True  4,5")]
    [InlineData("n[0]=4&n[1]=5", "False True  4,5")]
    public async Task A_forms_checkboxes_and_lists(string form, string expected)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").DisableAntiforgery()
            .To(([FromForm] bool news, [FromForm] bool? maybe, [FromForm] List<int> n, [FromForm] bool old = true) =>
                $"{news} {old} {maybe} {string.Join(',', n)}"));

        (await app.SendText("POST /", form, Form)).Is(200, expected);
    }

    [Fact]
    public async Task Files_bind_to_an_array_or_a_list()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").DisableAntiforgery()
            .To((IFormFile[] photos, [FromForm(Name = "scans")] IReadOnlyList<IFormFile> others, List<IFormFile> none) =>
                $"{string.Join(',', photos.Concat(others).Select(file => file.FileName))} {none.Count}"));
        using var form = new MultipartFormDataContent
        {
            { new StringContent("1"), "photos", "a.png" },
            { new StringContent("2"), "photos", "b.png" },
            { new StringContent("3"), "scans[]", "c.png" },
        };

        (await app.SendContent("POST /", form)).Is(200, "a.png,b.png,c.png 0");
    }

    [Fact]
    public async Task A_400_lists_the_faults_of_every_source_and_tells_the_first()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/:id").To(
            (Item item, int id, [FromQuery(Name = "per_page")] int size, [FromHeader(Name = "X-Pin")] int pin, Guid key) => "ok"));

        var answer = await app.SendText("POST /x?per_page=many", """{"id":"one"}""", Json, "X-Pin: hunter2");

        answer.IsProblem(400);
        Assert.Equal("\"x\" is not a valid value for id.", (string)answer.Json["detail"]);
        Assert.Equal(["path id", "query per_page", "header X-Pin", "query key", "body /id"], FaultsOf(answer));
        Assert.DoesNotContain("hunter2", answer.Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("http://a/#x", "http://a/#y")]
    [InlineData("http://kim@a/", "http://lee@a/")]
    public async Task Two_URIs_that_differ_anywhere_are_two_values(string first, string second)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To((Uri u) => u.OriginalString));

        (await app.Send($"GET /?u={Uri.EscapeDataString(first)}&u={Uri.EscapeDataString(second)}")).IsProblem(400, "takes one value");
    }

    [Fact]
    public async Task A_constructor_that_refuses_the_gap_left_by_a_fault_does_not_hide_it()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(([AsParameters] Strict strict) => strict.Size));

        Assert.Equal(["query Size"], FaultsOf((await app.Send("GET /?size=x")).IsProblem(400)));
    }

    [Fact]
    public async Task A_fault_reaches_OnStatus_and_OnException_as_before()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Mount("/status").OnStatus(400, (_, problem) => Respond.Status(422, problem.Detail)).Get("/").To((int n) => n);
            rest.Mount("/thrown").OnException<RestException>((_, error) => Respond.Status(418, error.Detail)).Get("/").To((int n) => n);
        });

        (await app.Send("GET /status?n=x")).Is(422, "\"x\" is not a valid value for n.");
        (await app.Send("GET /thrown?n=x")).Is(418, "\"x\" is not a valid value for n.");
    }

    [Fact]
    public async Task A_query_that_middleware_has_changed_is_the_one_that_is_read()
    {
        await using var app = await TestApp.Start(
            web =>
            {
                web.Use((http, next) =>
                {
                    var rewritten = new Dictionary<string, Microsoft.Extensions.Primitives.StringValues> { ["n"] = "2" };
                    http.Request.Query = new QueryCollection(rewritten);
                    return next(http);
                });
                web.MapTonic().Get("/").To((int n) => n);
            },
            services => services.AddTonic());

        (await app.Send("GET /?n=1")).Is(200, "2");
    }

    [Fact]
    public async Task A_singleton_comes_from_the_services_that_middleware_has_given_the_request()
    {
        await using var tenant = new ServiceCollection().AddSingleton(new Item(2)).BuildServiceProvider();
        await using var app = await TestApp.Start(
            web =>
            {
                web.Use((http, next) =>
                {
                    if (http.Request.QueryString.HasValue)
                    {
                        http.RequestServices = tenant;
                    }

                    return next(http);
                });
                web.MapTonic().Get("/").To((Item item, RestContext r) => $"{item.Id} {r.Service<Item>().Id}");
            },
            services => services.AddTonic().AddSingleton(new Item(1)));

        (await app.Send("GET /")).Is(200, "1 1");
        (await app.Send("GET /?tenant")).Is(200, "2 2");
        (await app.Send("GET /")).Is(200, "1 1");
    }

    [Fact]
    public async Task The_last_registration_decides_how_long_a_service_lives()
    {
        var made = 0;
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To((Item item) => item.Id),
            services => services.AddSingleton(new Item(0)).AddScoped(_ => new Item(++made)));

        (await app.Send("GET /")).Is(200, "1");
        (await app.Send("GET /")).Is(200, "2");
    }

    [Fact]
    public async Task An_extension_method_of_a_value_is_a_handler()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/:times").To("ab".Repeated));

        (await app.Send("GET /2")).Is(200, "abab");
    }

    [Theory]
    [MemberData(nameof(Mistakes))]
    public async Task A_signature_that_no_request_could_fill_stops_the_app(string mistake) =>
        Assert.StartsWith(
            $"GET /: {mistake}", await TestApp.MistakeIn(rest => rest.Get("/").To(Unbindable[mistake])), StringComparison.Ordinal);

    private static IEnumerable<string> FaultsOf(Answer answer) =>
        answer.Json["invalid"].AsArray().Select(fault => $"{fault["in"]} {fault["name"]}");

    public sealed record Item(int Id);

    public sealed record Nested([AsParameters] Window Window);

    public sealed class Window
    {
        public int From { get; set; } = 3;

        public string? Order { get; set; } = "age";

        public int[] Ids { get; set; } = [1];

        public bool? Open { get; set; }
    }

    public sealed class Strict(int size)
    {
        [Range(1, 9)]
        public int Size { get; } = size > 0 ? size : throw new ArgumentOutOfRangeException(nameof(size));
    }

    public sealed class BadlyBound
    {
        public static Task<BadlyBound> BindAsync(HttpContext http) => Task.FromResult(new BadlyBound());
    }
}

internal static class TextExtensions
{
    public static string Repeated(this string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
