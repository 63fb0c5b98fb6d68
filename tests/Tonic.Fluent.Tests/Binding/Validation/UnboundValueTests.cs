using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Binding.Validation;

/// <summary>A 400 lists the rules of the values that did bind beside the faults of those that did not.</summary>
public class UnboundValueTests
{
    [Theory]
    [InlineData("?lane=1&page=1")]
    [InlineData("?page=1", "query lane")]
    [InlineData("?lane=&page=1", "query lane")]
    [InlineData("?lane=x&page=1", "query lane")]
    [InlineData("?lane=x&page=0", "query lane", "query page")]
    [InlineData("?page=x", "query page", "query lane")]
    public async Task Required_fails_for_an_absent_parameter_and_not_for_a_faulty_one(string query, params string[] faults)
    {
        await using var app = await Start(rest => rest.Get("/").To(([Required] int? lane, [Range(1, 9)] int page) => "ok"));

        (await app.Send($"GET /{query}")).Lists(faults);
    }

    [Theory]
    [InlineData("?page=x", "page must be a whole number from 1 to 9, but it is \"x\".")]
    [InlineData("?page=99999999999", "page must be a whole number from 1 to 9, but it is \"99999999999\".")]
    [InlineData("?above=x", "\"x\" is not a valid value for above.")]
    public async Task A_whole_number_that_cannot_be_read_is_told_its_range(string query, string detail)
    {
        await using var app = await Start(rest => rest.Get("/")
            .To(([Range(1, 9)] int? page, [Range(0, 9, MinimumIsExclusive = true)] int? above) => "ok"));

        Assert.Equal(detail, (string)(await app.Send($"GET /{query}")).IsProblem(400).Json["detail"]);
    }

    [Theory]
    [InlineData("""{"seats":"x","seatsFree":0}""", "body /seats", "body /seatsFree")]
    [InlineData("""{"seats":1,"stay":"x"}""", "body /stay")]
    [InlineData("""{"seats":0,"stay":{"from":5,"until":"x"}}""", "body /stay/until", "body /seats")]
    [InlineData("""{"seats":"x","stay":{"from":5,"until":4}}""", "body /seats", "body /stay/until")]
    [InlineData("[", "body")]
    public async Task A_rule_is_dropped_at_above_and_under_a_fault_in_a_body(string body, params string[] faults)
    {
        await using var app = await Start(rest => rest.Post("/").To(([Required] Booking booking) => "ok"));

        (await app.SendText("POST /", body, Ways.Json)).Lists(faults);
    }

    [Fact]
    public async Task Required_fails_where_a_default_or_a_zero_would_stand_in()
    {
        await using var app = await Start(rest =>
        {
            rest.Get("/").To(([AsParameters] Counted counted, [Required] int take = 10) => "ok");
            rest.Post("/").To(([FromForm] Counted counted) => "ok").DisableAntiforgery();
        });
        const string form = "Content-Type: application/x-www-form-urlencoded";

        (await app.Send("GET /")).Lists("query Zero", "query Three", "query take");
        (await app.SendText("POST /", "note=a&three=", form)).Lists("form Zero", "form three");
        (await app.SendText("POST /", "zero=0&three=3", form)).Lists();
    }

    [Fact]
    public async Task The_same_holds_for_a_form_and_for_AsParameters()
    {
        await using var app = await Start(rest =>
        {
            rest.Post("/form").To(([FromForm] Stay stay) => "ok").DisableAntiforgery();
            rest.Get("/query").To(([AsParameters] Stay stay) => "ok");
        });

        const string Form = "Content-Type: application/x-www-form-urlencoded";
        (await app.SendText("POST /form", "from=5&until=x", Form)).Lists("form until");
        (await app.SendText("POST /form", "from=0&until=x", Form)).Lists("form until", "form from");
        (await app.Send("GET /query?from=5&until=x")).Lists("query Until");
        (await app.Send("GET /query?from=0&until=x")).Lists("query Until", "query From");
        (await app.Send("GET /query?from=5&until=4")).Lists("query Until").HasErrorKeys("Until");
    }

    [Fact]
    public async Task Code_that_fails_on_a_partial_object_adds_nothing()
    {
        await using var app = await Start(rest => rest.Post("/").To((Fragile fragile) => "ok"));

        (await app.SendText("POST /", """{"count":2,"again":2,"share":1,"size":1}""", Ways.Json)).Is(200);
        (await app.SendText("POST /", """{"count":"x","again":2,"share":1,"size":0}""", Ways.Json)).Lists("body /count", "body /size");
    }

    private static Task<TestApp> Start(Action<RestBuilder> map) => TestApp.StartTonic(map, services => services.AddValidation());

    public sealed record Booking([Range(1, 9)] int Seats, Stay? Stay, [Range(1, 9)] int SeatsFree = 1);

    public sealed class Fragile : IValidatableObject
    {
        public int Count { get; set; }

        [Compare(nameof(Count))]
        public int Again { get; set; }

        [Range(1, 9)]
        public int Each => 10 / Count;

        [DividedByCount]
        public int Share { get; set; }

        [Range(1, 9)]
        public int Size { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Each > 0 ? [] : [new("none")];
    }

    private sealed class DividedByCountAttribute : ValidationAttribute
    {
        protected override ValidationResult IsValid(object value, ValidationContext validationContext) =>
            (int)value / ((Fragile)validationContext.ObjectInstance).Count < 9 ? ValidationResult.Success : new("too much");
    }

    public sealed class Counted
    {
        [Required]
        public int Zero { get; set; }

        [Required]
        public int Three { get; set; } = 3;

        public string? Note { get; set; }
    }
}
