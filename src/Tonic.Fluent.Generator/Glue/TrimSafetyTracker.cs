using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>Remembers the first reason why a call is not safe to trim: something that generated code needs and cannot name.</summary>
internal sealed class TrimSafetyTracker(Compilation compilation)
{
    public Compilation Compilation => compilation;

    /// <summary>The cause and its remedy; null so long as the call is safe in a trimmed app.</summary>
    public string? UnsafeReason { get; private set; }

    public bool CanName(ITypeSymbol type) => TypeVisibilityCheck.CanName(type, compilation);

    /// <summary>As <see cref="CanName"/>, but a type that cannot be named is reported as making the call unsafe.</summary>
    public bool TryRequire(ITypeSymbol type)
    {
        if (TypeVisibilityCheck.WhyHidden(type, compilation) is not { } reason)
        {
            return true;
        }

        ReportUnsafe(reason);
        return false;
    }

    public void ReportUnsafe(string reason) => UnsafeReason ??= reason;
}
