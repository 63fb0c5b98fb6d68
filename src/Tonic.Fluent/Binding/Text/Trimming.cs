namespace Tonic.Fluent.Binding.Text;

/// <summary>Why reflection over the types of a handler's parameters is safe in a trimmed app.</summary>
internal static class Trimming
{
    public const string KeptByGenerator =
        "In a trimmed app the source generator keeps the members of the types that handlers bind, and the collections that stand for them.";
}
