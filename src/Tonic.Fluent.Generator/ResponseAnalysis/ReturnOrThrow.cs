using System.Globalization;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>One way in which a handler ends, as the library's <c>HandlerOutcomes</c> defines it. Types are as C# writes them.</summary>
internal sealed record ReturnOrThrow(string? Type, string? Method = null, int? Status = null, string? ValueType = null)
{
    /// <summary>
    /// Stands for a status that is only known at run time. The library's <c>HandlerOutcomesReader</c> has the same number.
    /// </summary>
    public const int ComputedStatus = 0;

    public static readonly ReturnOrThrow Null = new(Type: null);

    public string ToSource()
    {
        var method = Method is null ? "null" : $"\"{Method}\"";
        var status = Status?.ToString(CultureInfo.InvariantCulture) ?? "null";
        return $"({TypeOf(Type)}, {method}, {status}, {TypeOf(ValueType)})";
    }

    private static string TypeOf(string? name) => name is null ? "null" : $"typeof({name})";
}
