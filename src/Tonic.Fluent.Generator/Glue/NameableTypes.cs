using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>Tells what generated code can name, and remembers the first thing that it needed and could not.</summary>
internal sealed class NameableTypes(Compilation compilation)
{
    public Compilation Compilation => compilation;

    /// <summary>The cause and its remedy.</summary>
    public string? Obstacle { get; private set; }

    public bool CanName(ITypeSymbol type) => TypeNames.HiddenPartOf(type, compilation) is null;

    /// <summary>As <see cref="CanName"/>, for a type without which the glue is not complete.</summary>
    public bool Requires(ITypeSymbol type)
    {
        var hidden = TypeNames.HiddenPartOf(type, compilation);
        if (hidden is not null)
        {
            Refuse(WhyHidden(hidden));
        }

        return hidden is null;
    }

    public void Refuse(string obstacle) => Obstacle ??= obstacle;

    private string WhyHidden(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol => $"{type.Name} is a type parameter. Map the handler where its types are known",
        { IsAnonymousType: true } => "it has an anonymous type. Declare a record",
        _ when Symbols.IsObsoleteAsError(type) => $"{type.Name} is obsolete as an error. Use another type",
        _ when type is INamedTypeSymbol { IsFileLocal: true } || !compilation.IsSymbolAccessibleWithin(type, compilation.Assembly) =>
            $"{type.ToDisplayString()} cannot be named from another file. Make it internal or public",
        _ => $"generated code cannot use {type.ToDisplayString()} by its name alone. Use another type",
    };
}
