using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Validation;

#pragma warning disable ASP0029 // SkipValidation is experimental.

using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Binding.Validation;

public class ValidationTests
{
    /// <summary>A path, a body, and the keys of the answer's <c>errors</c>.</summary>
    public static TheoryData<string, string, string> Requests => new()
    {
        { "/parcel", """{"to":"a"}""", "" },
        { "/parcel", """{"kilos":10}""", "To Kilos" },
        { "/express", """{"to":"ab","days":4,"kilos":0}""", "Days Kilos" },
        { "/parcels", """[{"to":"a"},null,{}]""", "parcels[2].To" },
        { "/parcels", "[]", "parcels" },
        { "/shipment", """{"draft":{},"unchecked":{}}""", "" },
        { "/shipment", """{"main":{}}""", "Main.To" },
        { "/shipment", """{"others":[{"to":"a"},{},{"to":"c"}]}""", "Others Others[1].To" },
        { "/shipment", """{"byName":{"a":{}}}""", "" },
        { "/shipment", """{"size":{"width":10}}""", "Size.Width" },
        { "/shipment", """{"stay":{"from":5,"until":4}}""", "Stay.Until" },
        { "/shipment", """{"stay":{"from":50,"until":4}}""", "Stay.From" },
        { "/shipment", """{"payment":{"$type":"card","number":"12345"}}""", "Payment.Number" },
        { "/shipment", """{"payment":{"$type":"card","number":"0000"}}""", "Payment" },
        { "/search?page=1", "{}", "" },
        { "/search?page=0&text=a", "{}", "Page Text" },
        { "/count/10?tag=a", "{}", "count tag" },
        { "/count/1", "{}", "" },
        { "/sorted", "{}", "" },
        { "/sorted?by=size", "{}", "by" },
        { "/trip", """{"seats":0,"leg":{"miles":0}}""", "Seats " },
        { "/trip", """{"seats":1,"fare":{"euros":0}}""", "Fare.Euros" },
        { "/skipped", "{}", "" },
        { "/disabled", "{}", "" },
    };

    [Theory, MemberData(nameof(Requests))]
    [InlineData("/trip", """{"seats":99999999999}""", "Seats")] // MapPost has this key too, but words it as an Int32's overflow.
    public async Task Broken_rules_are_listed_under_their_keys(string path, string body, string keys)
    {
        await using var app = await TestApp.StartTonic(Map, WithoutGenerator);

        var errors = ErrorsIn(await app.SendText($"POST {path}", body, Ways.Json));
        Assert.Equal(keys, string.Join(' ', errors.Select(error => error.Key)));
    }

    [DotNet10Theory, MemberData(nameof(Requests))]
    public async Task Errors_are_those_of_MapPost_with_or_without_its_generator(string path, string body, string keys)
    {
        await using var platform = await TestApp.Start(Platform.Generated.Map, services => services.WithGenerator());
        var expected = ErrorsIn(await platform.SendText($"POST {path}", body, Ways.Json));
        Assert.Equal(keys, string.Join(' ', expected.Select(error => error.Key)));

        foreach (var add in new Action<IServiceCollection>[] { services => services.WithGenerator(), WithoutGenerator })
        {
            await using var app = await TestApp.StartTonic(Map, add);
            Assert.Equal(expected.ToJsonString(), ErrorsIn(await app.SendText($"POST {path}", body, Ways.Json)).ToJsonString());
        }
    }

    [DotNet10Fact]
    public async Task The_attributes_of_an_interface_count_once_the_generator_has_described_it()
    {
        await using var platform = await TestApp.Start(Platform.Generated.Map, services => services.WithGenerator());
        await using var app = await TestApp.StartTonic(rest => rest.Post("/pet").To((Pet pet) => "ok"), all => all.WithGenerator());

        var expected = ErrorsIn(await platform.SendText("POST /pet", "{}", Ways.Json));
        Assert.Equal("Name", expected.Single().Key);
        Assert.Equal(expected.ToJsonString(), ErrorsIn(await app.SendText("POST /pet", "{}", Ways.Json)).ToJsonString());
    }

    [DotNet10Fact]
    public async Task What_the_generator_misses_is_found()
    {
        const string Returns = """{"returns":[{}]}""";
        await using var platform = await TestApp.Start(Platform.Generated.Map, services => services.WithGenerator());
        await using var app = await TestApp.StartTonic(Map, services => services.WithGenerator());

        (await platform.SendText("POST /internal", "{}", Ways.Json)).Is(200);
        (await platform.SendText("POST /shipment", Returns, Ways.Json)).Is(200);
        (await app.SendText("POST /shipment", Returns, Ways.Json)).IsProblem(400, "Returns[0].To");
    }

    [Theory]
    [InlineData("/one", "application/json", """{"to":"a"}""", "")]
    [InlineData("/one", "application/json", "", "")]
    [InlineData("/one", "application/json", "{}", "To")]
    [InlineData("/one", "application/xml", "<Parcel><to>a</to><kilos>10</kilos></Parcel>", "Kilos")]
    [InlineData("/many", "application/json", "[{}]", "parcels[0].To")]
    [InlineData("/many", "application/json", "[]", "parcels")]
    [InlineData("/form", "application/x-www-form-urlencoded", "from=0&until=3", "From")]
    [InlineData("/controller", "application/json", "{}", "To")]
    [InlineData("/forward", "application/json", "{}", "To")]
    [InlineData("/forward/disabled", "application/json", "{}", "")]
    [InlineData("/private", "application/json", """{"inner":[{"code":"x"}]}""", "Inner[0].Code")]
    [InlineData("/shipment", "application/json", """{"returns":[{"to":"a","kilos":0}]}""", "Returns[0].Kilos")]
    [InlineData("/express", "application/json", """{"to":"a","days":1}""", "To")]
    [InlineData("/list", "application/json", "[{}]", "parcels[0].To")]
    [InlineData("/abstract", "application/json", "{}", "Legs")]
    public async Task Every_kind_of_body_and_handler_is_validated(string path, string type, string body, string keys)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                Map(rest);
                rest.Post("/one").To((Body<Parcel>? parcel) => "ok");
                rest.Post("/many").To(([MinLength(1)] Body<Parcel[]> parcels) => "ok");
                rest.Post("/form").To(([FromForm] Stay stay) => "ok").DisableAntiforgery();
                rest.Post("/controller").To<Parcels>();
                rest.Post("/forward").To(_ => Respond.Forward<Parcels>());
                rest.Post("/forward/disabled").To(_ => Respond.Forward<Parcels>()).DisableValidation();
                rest.Post("/private").To((Outer outer) => "ok");
                rest.Post("/list").To((IReadOnlyList<Parcel> parcels) => "ok");
                rest.Post("/abstract").To((Animal animal) => "ok");
            },
            WithoutGenerator);

        var errors = ErrorsIn(await app.SendText($"POST {path}", body, $"Content-Type: {type}"));
        Assert.Equal(keys, string.Join(' ', errors.Select(error => error.Key)));
    }

    [Fact]
    public async Task Services_are_not_validated_but_a_body_of_the_same_type_is()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/").To((Parcel plain, [FromKeyedServices("k")] Search keyed, [AsParameters] Needs needs, RestContext _) => "ok");
                rest.Post("/").To(([FromBody] Parcel parcel) => "ok");
            },
            services => WithoutGenerator(services.AddSingleton(new Parcel(null!)).AddKeyedSingleton("k", new Search(0, ""))));

        (await app.Send("GET /?page=1")).Is(200, "ok");
        Assert.Equal("Page", ErrorsIn(await app.Send("GET /?page=0")).Single().Key);
        (await app.SendText("POST /", "{}", Ways.Json)).IsProblem(400, "Addressee");
    }

    [Theory]
    [InlineData(4, 200)]
    [InlineData(5, 400)]
    [InlineData(60, 400)]
    public async Task Too_deep_a_graph_is_the_clients_fault(int depth, int status)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").To((Chain chain) => "ok"), services => services.WithGenerator(o => o.MaxDepth = 4));

        var body = string.Concat(Enumerable.Repeat("""{"next":""", depth)) + "null" + new string('}', depth);
        var answer = (await app.SendText("POST /", body, Ways.Json)).Is(status);
        Assert.Contains(status == 200 ? "ok" : "deeper than the 4 levels", answer.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failure_is_one_of_the_librarys_problems_and_comes_before_guards()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Before(_ => Respond.Forbidden()).Post("/").Provides("application/xml").To((Parcel parcel) => parcel);
                rest.Mount("/own").OnStatus(400, (_, problem) => Respond.Status(422, ((HttpValidationProblemDetails)problem).Errors.Keys))
                    .Post("/").To((Parcel parcel) => parcel);
            },
            services => services.WithGenerator()
                .AddProblemDetails(o => o.CustomizeProblemDetails = c => c.ProblemDetails.Instance = "mine"));

        (await app.SendText("POST /", "{}", Ways.Json, "Accept: application/xml")).IsProblem(400, "mine", "validation errors", "Addressee");
        (await app.SendText("POST /", """{"to":"a"}""", Ways.Json)).IsProblem(403);
        (await app.SendText("POST /own", "{}", Ways.Json)).Is(422, """["To"]""");
    }

    [Fact]
    public async Task It_is_off_unless_added_and_where_a_scope_or_group_disables_it()
    {
        await using var without = await TestApp.StartTonic(Map);
        await using var app = await Ways.Start(
            app =>
            {
                Map(app.MapTonic("/scope").DisableValidation());
                Map(app.MapGroup("/group").DisableValidation().MapTonic());
            },
            WithoutGenerator);

        (await without.SendText("POST /parcel", "{}", Ways.Json)).Is(200);
        (await app.SendText("POST /scope/parcel", "{}", Ways.Json)).Is(200);
        (await app.SendText("POST /group/parcel", "{}", Ways.Json)).Is(200);
    }

    [Fact]
    public async Task The_apps_other_endpoints_validate_what_they_did_before()
    {
        await using var app = await Ways.Start(
            app =>
            {
                Map(app.MapTonic("/tonic"));
                Platform.Generated.Map(app);
            },
            WithoutGenerator);

        (await app.SendText("POST /tonic/parcel", "{}", Ways.Json)).Is(400);
        (await app.SendText("POST /parcel", "{}", Ways.Json)).Is(200);
    }

    [Fact]
    public async Task An_object_without_rules_is_not_gone_into()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/plain/:id").To((int id, Plain plain, HttpContext http, RestContext rest) => "ok"), WithoutGenerator);

        (await app.SendText("POST /plain/1", "{}", Ways.Json)).Is(200);
    }

    [Fact]
    public async Task Start_up_still_checks_what_a_validated_route_returns() => Assert.Contains(
        "no formatter writes",
        await TestApp.MistakeIn(rest => rest.Post("/").Provides("image/png").To((Parcel parcel) => parcel), WithoutGenerator),
        StringComparison.Ordinal);

    private static void WithoutGenerator(IServiceCollection services) => services.AddValidation();

    private static JsonObject ErrorsIn(Answer answer) => answer.Status == 200 ? [] : answer.Is(400).Json["errors"]!.AsObject();

    private static void Map(RestBuilder rest)
    {
        rest.Post("/parcel").To((Parcel parcel) => "ok");
        rest.Post("/express").To((Express parcel) => "ok");
        rest.Post("/parcels").To(([MinLength(1)] List<Parcel> parcels) => "ok");
        rest.Post("/shipment").To((Shipment shipment) => "ok");
        rest.Post("/search").To(([AsParameters] Search search) => "ok");
        rest.Post("/count/{count}").To(([Range(1, 9), Display(Name = "Amount")] int count, [MinLength(2)] string? tag) => "ok");
        rest.Post("/sorted").To(([AllowedValues("age")] string? by) => "ok");
        rest.Post("/trip").To((Trip trip) => "ok");
        rest.Post("/skipped").To(([SkipValidation] Parcel parcel) => "ok");
        rest.Post("/disabled").To((Parcel parcel) => "ok").DisableValidation();
    }

    private sealed class Parcels
    {
        public string Post(Parcel parcel) => $"to {parcel.To}";
    }

    private sealed record Outer(IReadOnlyList<Inner> Inner);

    private sealed record Inner([RegularExpression("[0-9]+")] string Code);

    private sealed record Needs([Range(1, 9)] int Page, Parcel Service, HttpContext Http);

    private sealed record Plain(string Name, Uri Home, Plain[] Children)
    {
        public Plain Parent => throw new NotSupportedException();
    }

    private abstract class Animal
    {
        public static ValueTask<Animal> BindAsync(HttpContext _) => new(new Snake());
    }

    private sealed class Snake : Animal
    {
        [Range(2, 4)]
        public int Legs { get; set; }
    }
}
