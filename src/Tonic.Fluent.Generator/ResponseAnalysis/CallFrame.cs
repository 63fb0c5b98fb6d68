using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>A call that is being followed, so that a helper's parameters can be read as what its caller gave.</summary>
internal sealed class CallFrame
{
    private const int MaxDepth = 12;

    private readonly IMethodSymbol _method;
    private readonly ImmutableArray<IArgumentOperation> _arguments = [];
    private readonly CallFrame? _caller;

    /// <summary>For the handler, whose arguments are not known.</summary>
    public CallFrame(IMethodSymbol handler) => _method = handler;

    private CallFrame(IMethodSymbol method, ImmutableArray<IArgumentOperation> arguments, CallFrame caller)
    {
        _method = method;
        _arguments = arguments;
        _caller = caller;
        Depth = caller.Depth + 1;
    }

    /// <summary>How many calls lie between the handler and this one.</summary>
    public int Depth { get; }

    public bool IsTooDeep => Depth >= MaxDepth;

    public CallFrame Enter(IMethodSymbol method, ImmutableArray<IArgumentOperation> arguments) => new(method, arguments, this);

    public bool IsInside(IMethodSymbol method) => TimesInside(method) > 0;

    public int TimesInside(IMethodSymbol method) => (IsCallOf(method) ? 1 : 0) + (_caller?.TimesInside(method) ?? 0);

    /// <summary>A local function sees the parameters of the method around it, so the callers are asked too.</summary>
    public ValueSource? ArgumentFor(IParameterSymbol parameter)
    {
        if (_caller is null || parameter.ContainingSymbol is not IMethodSymbol owner)
        {
            return null;
        }

        if (!IsCallOf(owner))
        {
            return _caller.ArgumentFor(parameter);
        }

        var argument = _arguments.FirstOrDefault(each => each.Parameter?.Ordinal == parameter.Ordinal);
        return argument is null ? null : new(argument.Value, _caller);
    }

    /// <summary>Puts the type arguments of this call in place of type parameters. One that is not known stays.</summary>
    public ITypeSymbol Substitute(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol parameter => TypeArgumentFor(parameter),
        INamedTypeSymbol { Arity: > 0, IsUnboundGenericType: false } generic =>
            generic.ConstructedFrom.Construct([.. generic.TypeArguments.Select(Substitute)]),
        _ => type,
    };

    private static IMethodSymbol DefinitionOf(IMethodSymbol method) =>
        method.OriginalDefinition.PartialDefinitionPart ?? method.OriginalDefinition;

    private bool IsCallOf(IMethodSymbol method) => SymbolEqualityComparer.Default.Equals(DefinitionOf(_method), DefinitionOf(method));

    private ITypeSymbol TypeArgumentFor(ITypeParameterSymbol parameter)
    {
        ITypeSymbol given = parameter;
        if (parameter.DeclaringMethod is { } method && IsCallOf(method))
        {
            given = _method.TypeArguments[parameter.Ordinal];
        }
        else if (SymbolEqualityComparer.Default.Equals(parameter.DeclaringType, _method.ContainingType.OriginalDefinition))
        {
            given = _method.ContainingType.TypeArguments[parameter.Ordinal];
        }

        return _caller?.Substitute(given) ?? given;
    }
}
