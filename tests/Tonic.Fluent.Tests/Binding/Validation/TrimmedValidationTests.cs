using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Binding.Validation;

/// <summary>These set the switch that the SDK sets in a trimmed app. It is the whole process's, so they run alone.</summary>
[Collection(nameof(TrimmedValidationTests)), CollectionDefinition(nameof(TrimmedValidationTests), DisableParallelization = true)]
public sealed class TrimmedValidationTests : IDisposable
{
    private const string Trimmed = "Microsoft.Extensions.DependencyInjection.VerifyOpenGenericServiceTrimmability";

    public TrimmedValidationTests()
    {
        // The container reads the switch once, and must not find it on.
        new ServiceCollection().AddLogging().BuildServiceProvider().GetRequiredService<ILogger<TrimmedValidationTests>>();
        AppContext.SetSwitch(Trimmed, true);
    }

    public void Dispose() => AppContext.SetSwitch(Trimmed, false);

    [Fact]
    public async Task A_type_that_the_generator_never_saw_stops_start_up()
    {
        var mistake = await TestApp.MistakeIn(rest => rest.Post("/notes").To((Body<Note[]> notes) => "ok"), all => all.WithGenerator());

        Assert.Contains(
            "POST /notes: a trimmed or native app cannot find the validation rules of Note by reflection. Make it public and mark it "
            + "[ValidatableType] or, if it has no rules, mark notes [SkipValidation] or call DisableValidation().",
            mistake,
            StringComparison.Ordinal);
    }

    [DotNet10Fact]
    public async Task Generated_types_and_parameters_are_validated()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Post("/").To(([Range(1, 9)] int count, Body<Parcel> parcel, RestContext rest) => "ok");
                rest.Post("/notes").To((Note note) => "ok").DisableValidation();
            },
            services => services.WithGenerator());

        (await app.SendText("POST /?count=0", "{}", Ways.Json)).IsProblem(400, "count", "Addressee");
    }

    [DotNet10Fact]
    public async Task Generated_rules_are_named_as_the_client_names_them_and_keep_to_the_depth()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Post("/shipments").To((List<Shipment> shipments) => "ok");
                rest.Post("/chain").To((Chain chain) => "ok");
            },
            services => services.WithGenerator(options => options.MaxDepth = 2));

        (await app.SendText("POST /shipments", """[{},{"others":[{}]}]""", Ways.Json))
            .Lists("body /1/others/0/to").HasErrorKeys("shipments[1].Others[0].To");
        (await app.SendText("POST /chain", """{"next":{}}""", Ways.Json)).Is(200);
        (await app.SendText("POST /chain", """{"next":{"next":{}}}""", Ways.Json)).IsProblem(400, "deeper than the 2 levels");
    }

    [Fact]
    public async Task Attributes_on_parameters_need_no_generator_and_a_list_interface_starts_without_one()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").To(([Range(1, 9)] int count, IReadOnlyList<Note> notes) => "ok"), services => services.AddValidation());

        (await app.SendText("POST /?count=0", "[]", Ways.Json)).Lists("query count");
    }

    private sealed record Note([Required] string Text);
}
