using System.ComponentModel.DataAnnotations;
using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Binding.Validation.Names;

public class InputNameTests
{
    private const string Form = "Content-Type: application/x-www-form-urlencoded";

    [Theory]
    [InlineData("""{"weight_kg":0}""", "/weight_kg", "WeightKg")]
    [InlineData("""{"pieces":[{"a/b~":1},{"a/b~":0}]}""", "/pieces/1/a~1b~0", "Pieces[1].Count")]
    [InlineData("""{"spare_pieces":[{"a/b~":1},{"a/b~":0}]}""", "/spare_pieces/1/a~1b~0", "SparePieces[1].Count")]
    [InlineData("""{"drum":{"$type":"steel","mm":0}}""", "/drum/mm", "Drum.Thickness")]
    [InlineData("""{"time_slot":{"from":5,"until":4}}""", "/time_slot/until", "TimeSlot.Until")]
    [InlineData("""{"last_leg":{"miles":0}}""", "/last_leg", "")]
    public async Task A_rule_in_a_body_has_the_pointer_of_the_apps_JSON(string body, string name, string key)
    {
        await using var app = await Start(rest =>
        {
            rest.Post("/bare").To((Load load) => "ok");
            rest.Post("/wrapped").To((Body<Load> load) => "ok");
        });

        (await app.SendText("POST /bare", body, Ways.Json)).Lists($"body {name}").HasErrorKeys(key);
        (await app.SendText("POST /wrapped", body, Ways.Json)).Lists($"body {name}").HasErrorKeys(key);
    }

    [Fact]
    public async Task A_body_that_is_a_list_starts_with_the_index()
    {
        await using var app = await Start(rest => rest.Post("/").To(([MinLength(2)] Load[] loads) => "ok"));

        (await app.SendText("POST /", """[{"weight_kg":0}]""", Ways.Json))
            .Lists("body", "body /0/weight_kg").HasErrorKeys("loads", "loads[0].WeightKg");
    }

    [Fact]
    public async Task A_parameter_has_its_source_and_the_name_that_is_sent()
    {
        await using var app = await Start(rest => rest.Get("/:id").To((
            [Range(1, 9)] int id,
            [FromQuery(Name = "per_page"), Range(1, 9)] int size,
            [FromHeader(Name = "X-Pin"), Range(1, 9)] int pin) => "ok"));

        (await app.Send("GET /0?per_page=0", "X-Pin: 0"))
            .Lists("path id", "query per_page", "header X-Pin").HasErrorKeys("id", "size", "pin");
    }

    [Fact]
    public async Task So_has_a_member_of_AsParameters()
    {
        await using var app = await Start(rest => rest.Post("/").To(([AsParameters] Request request) => "ok"));

        (await app.SendText("POST /?per_page=0", """{"weight_kg":0}""", Ways.Json, "X-Pin: 0"))
            .Lists("query per_page", "header X-Pin", "body /weight_kg").HasErrorKeys("Size", "Pin", "Load.Value.WeightKg");
    }

    [Theory]
    [InlineData("/order", "buyer=a&lines[0].qty=1&lines[1].qty=0", "lines[1].qty", "Lines[1].Quantity")]
    [InlineData("/order", "buyer=a&LINES[0].Qty=0", "LINES[0].Qty", "Lines[0].Quantity")]
    [InlineData("/order", "lines[0].qty=1", "Buyer", "Buyer")]
    [InlineData("/lines", "[0].qty=0", "[0].qty", "lines[0].Quantity")]
    [InlineData("/lines", "lines[0].qty=0", "lines[0].qty", "lines[0].Quantity")]
    [InlineData("/field", "n=0", "n", "count")]
    public async Task A_rule_in_a_form_has_the_name_of_its_field(string path, string body, string name, string key)
    {
        await using var app = await Start(rest =>
        {
            rest.Post("/order").To(([FromForm] Order order) => "ok").DisableAntiforgery();
            rest.Post("/lines").To(([FromForm] List<Line> lines) => "ok").DisableAntiforgery();
            rest.Post("/field").To(([FromForm(Name = "n"), Range(1, 9)] int count) => "ok").DisableAntiforgery();
        });

        (await app.SendText($"POST {path}", body, Form)).Lists($"form {name}").HasErrorKeys(key);
    }

    [Theory]
    [InlineData("s3cret", "... is not a key that we gave out.")]
    [InlineData("a", "... is not ... key that we gave out.")]
    public async Task A_headers_value_is_taken_out_of_the_apps_message(string value, string message)
    {
        await using var app = await Start(rest => rest.Get("/").To(([FromHeader, Quoting] string key, [Quoting] string q) => "ok"));

        var answer = (await app.Send("GET /?q=shown", $"Key: {value}")).Lists("header key", "query q").IsProblem(400, "shown is not");
        Assert.Equal(message, (string)answer.Json["errors"]["key"][0]);
        Assert.DoesNotContain("s3cret", answer.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_headers_value_is_taken_out_whole_when_another_is_its_start()
    {
        await using var app = await Start(rest => rest.Get("/").To(([FromHeader, Quoting] string key) => "ok"));

        var answer = await app.Send("GET /", "Key: abcd", "Key: abcdefgh");
        Assert.Equal("...,... is not a key that we gave out.", (string)answer.Json["errors"]["key"][0]);
    }

    [Fact]
    public async Task Errors_has_every_rule_and_invalid_the_first_fifty()
    {
        await using var app = await Start(rest => rest.Post("/").To((HashSet<Stay> stays) => "ok"));

        var answer = await app.SendText("POST /", $"[{string.Join(',', Enumerable.Repeat("{}", 60))}]", Ways.Json);
        answer.Lists([.. Enumerable.Range(0, 50).Select(index => $"body /{index}/from")]);
        Assert.Equal(60, answer.Json["errors"].AsObject().Count);
    }

    private static Task<TestApp> Start(Action<RestBuilder> map) => TestApp.StartTonic(map, services => services.AddValidation()
        .ConfigureHttpJsonOptions(options => options.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower));

    public sealed record Load(
        List<Piece> Pieces, HashSet<Piece> SparePieces, Drum Drum, Stay TimeSlot, Leg LastLeg, [Range(1, 9)] int WeightKg = 1);

    public sealed record Piece([property: JsonPropertyName("a/b~"), Range(1, 9)] int Count);

    [JsonDerivedType(typeof(SteelDrum), "steel")]
    public abstract record Drum;

    public sealed record SteelDrum([property: JsonPropertyName("mm"), Range(1, 9)] int Thickness) : Drum;

    public sealed record Request(
        [FromQuery(Name = "per_page"), Range(1, 9)] int Size, [FromHeader(Name = "X-Pin"), Range(1, 9)] int Pin, Body<Load> Load);

    public sealed class Order
    {
        [Required]
        public string? Buyer { get; set; }

        public List<Line> Lines { get; set; } = [];
    }

    public sealed class Line
    {
        [DataMember(Name = "qty"), Range(1, 9)]
        public int Quantity { get; set; }
    }

    private sealed class QuotingAttribute : ValidationAttribute
    {
        protected override ValidationResult IsValid(object value, ValidationContext validationContext) =>
            new($"{value} is not a key that we gave out.");
    }
}
