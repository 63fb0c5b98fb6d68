using Tonic.Fluent.Model;

namespace Tonic.Fluent.Explorer;

/// <summary>A value that a route's handler or one of its conditions takes.</summary>
/// <param name="In">Where it comes from.</param>
/// <param name="Name">The name that the client uses.</param>
/// <param name="Type">As C# spells it, without a question mark.</param>
/// <param name="Required">Whether a request must have it.</param>
internal sealed record ParameterSummary(string In, string Name, string Type, bool Required)
{
    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(bool)] = "bool",
        [typeof(byte)] = "byte",
        [typeof(sbyte)] = "sbyte",
        [typeof(short)] = "short",
        [typeof(ushort)] = "ushort",
        [typeof(int)] = "int",
        [typeof(uint)] = "uint",
        [typeof(long)] = "long",
        [typeof(ulong)] = "ulong",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(decimal)] = "decimal",
        [typeof(char)] = "char",
        [typeof(string)] = "string",
        [typeof(object)] = "object",
    };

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

    private static ParameterSummary Summarize(HandlerParameter parameter) =>
        new(SourceOf(parameter), parameter.Name, Spell(parameter.Type), Required: !parameter.IsOptional && !parameter.HasInitializer);

    private static string SourceOf(HandlerParameter parameter) => parameter.Source switch
    {
        ParameterSource.Path => "path",
        ParameterSource.Query => "query",
        ParameterSource.Header => "header",
        ParameterSource.Service => "service",
        ParameterSource.BindAsync => "BindAsync",
        _ => parameter.IsFromForm ? "form" : "body",
    };

    private static string Spell(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Spell(underlying);
        }

        if (type.IsArray)
        {
            return $"{Spell(type.GetElementType()!)}[]";
        }

        if (type.IsGenericType)
        {
            return $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Spell))}>";
        }

        return Keywords.GetValueOrDefault(type, type.Name);
    }
}
