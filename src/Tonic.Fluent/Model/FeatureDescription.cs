namespace Tonic.Fluent.Model;

/// <summary>What a feature tells the explorer and OpenAPI about one route.</summary>
/// <param name="Conditions">As they were written, such as <c>Cache(max-age=60)</c>.</param>
internal sealed record FeatureDescription(params IReadOnlyList<string> Conditions)
{
    /// <summary>Those that it can answer with in the handler's place.</summary>
    public IReadOnlyList<int> Statuses { get; init; } = [];

    /// <summary>The request headers that it reads.</summary>
    public IReadOnlyList<RequestHeaderDescription> Headers { get; init; } = [];
}
