namespace Tonic.Fluent;

/// <summary>Stops an app as it starts, with all the mistakes in its mapping.</summary>
public sealed class RestMappingException : InvalidOperationException
{
    internal RestMappingException(IReadOnlyList<string> mistakes)
        : base(mistakes is [var only] ? only : Listed(mistakes)) =>
        Mistakes = mistakes;

    /// <summary>Each quotes its route as written, and names the fault and the remedy.</summary>
    public IReadOnlyList<string> Mistakes { get; }

    private static string Listed(IReadOnlyList<string> mistakes) =>
        string.Join($"{Environment.NewLine}- ", mistakes.Prepend($"The mapping has {mistakes.Count} mistakes:"));
}
