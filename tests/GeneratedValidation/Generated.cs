using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Validation;

namespace Tonic.Fluent.Tests.Platform;

public static class Generated
{
    /// <summary>The generator replaces this call. It fails in a project that has more than one.</summary>
    public static IServiceCollection AddValidation(IServiceCollection services, Action<ValidationOptions>? configure = null) =>
        services.AddValidation(configure);

    /// <summary>The generator describes the public types that it sees here.</summary>
    public static void Map(WebApplication app)
    {
        app.MapPost("/parcel", (Parcel parcel) => "ok");
        app.MapPost("/express", (Express parcel) => "ok");
        app.MapPost("/parcels", ([MinLength(1)] List<Parcel> parcels) => "ok");
        app.MapPost("/shipment", (Shipment shipment) => "ok");
        app.MapPost("/chain", (Chain chain) => "ok");
        app.MapPost("/trip", (Trip trip) => "ok");
        app.MapPost("/named", (INamed named) => "ok");
        app.MapPost("/pet", (Pet pet) => "ok");
        app.MapPost("/search", ([AsParameters] Search search) => "ok");
        app.MapPost("/count/{count}", ([Range(1, 9), Display(Name = "Amount")] int count, [MinLength(2)] string? tag) => "ok");
        app.MapPost("/sorted", ([AllowedValues("age")] string? by) => "ok");
        app.MapPost("/skipped", ([SkipValidation] Parcel parcel) => "ok");
        app.MapPost("/disabled", (Parcel parcel) => "ok").DisableValidation();
        app.MapPost("/internal", (Internal value) => "ok");
    }

    internal sealed record Internal([Required] string Name);
}
