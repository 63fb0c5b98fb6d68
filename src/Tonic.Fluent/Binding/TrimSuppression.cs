namespace Tonic.Fluent.Binding;

/// <summary>Why binding may look at a parameter's type by reflection without a warning from the trimmer.</summary>
internal static class TrimSuppression
{
    public const string Reason =
        "A handler gets here through a method that is marked as needing reflection, or through generated code that keeps its types.";

    public const string ValidationReason =
        "A trimmed app validates only types whose members are kept, by ASP.NET Core's generator or by Tonic's.";
}
