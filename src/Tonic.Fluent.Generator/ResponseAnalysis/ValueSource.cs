using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>An expression that a value can come from, and the call in which it is evaluated.</summary>
/// <param name="Expression">Null for the value null.</param>
/// <param name="Frame">Gives meaning to the expression's parameters and type parameters.</param>
internal sealed record ValueSource(IOperation? Expression, CallFrame Frame)
{
    public bool IsNull => Expression is null;

    /// <summary>After awaiting, and with the caller's type arguments.</summary>
    public ITypeSymbol? Type => Expression?.Type is { } type ? SymbolFacts.WithoutTask(Frame.Substitute(type)) : null;
}
