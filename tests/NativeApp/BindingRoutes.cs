using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Reflection;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent;

namespace NativeApp;

/// <summary>A route for each way in which binding reflects on a type.</summary>
internal static class BindingRoutes
{
    public static void Map(RestBuilder rest)
    {
        rest.Get("/values/:id").To((int id, Shade? shade, string? note, decimal price = 1.5m) => $"{id} {shade} {note ?? "none"} {price}");
        rest.Get("/required").To((string name, [FromHeader(Name = "X-Count"), Range(1, 9)] int count) => $"{name} {count}");
        rest.Get("/lists").To((long[] ids, IReadOnlyList<Shade> shades, List<Code> codes) => $"{ids.Sum()} {shades[^1]} {codes[0].Text}");
        rest.Get("/parsed").To(Parsed);
        rest.Get("/members/:id").To(([AsParameters] Search search, [AsParameters] Paging paging) => $"{search} {paging.Size}");
        rest.Get("/own").To((Tenant tenant, Corner? corner) => $"{tenant.Name} {corner?.X}");
        rest.Get("/metadata").To((Tenant tenant, HttpContext http) => http.GetEndpoint()!.Metadata.GetMetadata<Tenant>()?.Name);

        rest.Get("/task").To(async (int id) =>
        {
            await Task.Yield();
            return id * 2;
        });
        rest.Get("/pair").To(ValueTask<(int, Runtime)> () => new((202, new(Native: true))));
        rest.Get("/typed").To(Results<Ok<Runtime>, NotFound> (bool found) =>
            found ? TypedResults.Ok(new Runtime(true)) : TypedResults.NotFound());
        rest.Delete("/void").To(() => { });

        rest.Post("/orders").To((Order order) => order);
        rest.Post("/formatted").Accepts("application/json", "application/xml").To((Body<Line> line) => line.Value.Sku);
        rest.Post("/form").DisableAntiforgery().To(([FromForm] Signup form) =>
            $"{form.Name} {form.Lines[0].Count} {form.Shades.Single()} {form.Scores["a"]} {form.Sizes[0]} {form.Country}");
    }

    private static string Parsed(Code code, IPAddress address, DateOnly day) => $"{code.Text} {address} {day.DayOfWeek}";
}

internal enum Shade
{
    Light,
    Dark,
}

internal readonly record struct Code(string Text)
{
    public static bool TryParse(string text, out Code code)
    {
        code = new(text.ToUpperInvariant());
        return text.Length == 3;
    }
}

internal sealed record Search(int Id, [StringLength(3)] string? Word, Shade Shade = Shade.Dark);

internal sealed class Paging
{
    public int Size { get; set; } = 20;
}

internal sealed record Tenant(string Name) : IBindableFromHttpContext<Tenant>, IEndpointParameterMetadataProvider
{
    static ValueTask<Tenant?> IBindableFromHttpContext<Tenant>.BindAsync(HttpContext context, ParameterInfo parameter) =>
        new(new Tenant($"bound {parameter.Name}"));

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new Tenant($"described {parameter.Name}"));
}

internal readonly record struct Corner(int X)
{
    public static ValueTask<Corner?> BindAsync(HttpContext context) => new(new Corner(context.Request.Query.Count));
}

internal sealed record Order([Required] string Customer, List<Line> Lines, Payment? Payment);

internal sealed class Line
{
    [Required]
    public string? Sku { get; set; }

    [Range(1, 99)]
    public int Count { get; set; }
}

[JsonDerivedType(typeof(Card), "card")]
internal abstract record Payment;

internal sealed record Card([StringLength(4)] string Last) : Payment;

internal sealed record Signup([StringLength(5)] string Name, IReadOnlyList<Line> Lines)
{
    public required ISet<Shade> Shades { get; init; }

    public required IReadOnlyDictionary<string, int> Scores { get; init; }

    public ImmutableArray<short> Sizes { get; init; }

    public string Country { get; set; } = "NZ";
}
