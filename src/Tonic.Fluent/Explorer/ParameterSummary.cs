using Tonic.Fluent.Model;

namespace Tonic.Fluent.Explorer;

/// <summary>A value that a route's handler or one of its conditions takes.</summary>
/// <param name="In">Where it comes from.</param>
/// <param name="Name">The name that the client uses.</param>
/// <param name="Type">As C# spells it, without a question mark.</param>
/// <param name="Required">Whether a request must have it.</param>
internal sealed record ParameterSummary(string In, string Name, string Type, bool Required)
{
    /// <summary>By source. A value that several functions take is listed once, and is required if any of them requires it.</summary>
    public static ParameterSummary[] Of(IEnumerable<HandlerParameter> parameters) =>
    [
        .. HandlerParameter.Flatten(parameters)
            .Where(parameter => parameter.Source != ParameterSource.Context && parameter.Type != typeof(RestContext))
            .OrderBy(parameter => parameter.Source)
            .Select(Summarize)
            .GroupBy(summary => (summary.In, summary.Name.ToUpperInvariant(), summary.Type))
            .Select(same => same.First() with { Required = same.Any(summary => summary.Required) }),
    ];

    private static ParameterSummary Summarize(HandlerParameter parameter) => new(
        SourceOf(parameter),
        parameter.Name,
        CSharpTypeNameFormatter.Format(parameter.Type),
        Required: !parameter.IsOptional && !parameter.HasInitializer);

    private static string SourceOf(HandlerParameter parameter) => parameter.Source switch
    {
        ParameterSource.Path => "path",
        ParameterSource.Query => "query",
        ParameterSource.Header => "header",
        ParameterSource.Service => "service",
        ParameterSource.BindAsync => "BindAsync",
        _ => parameter.IsFromForm ? "form" : "body",
    };
}
