using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.MappingCalls;

/// <summary>A lambda or a method group that stands in a call.</summary>
/// <param name="Method">Has the body and the attributes.</param>
/// <param name="Signature">Its delegate's <c>Invoke</c>, which lacks the receiver of an extension method.</param>
internal sealed record DelegateArgument(IMethodSymbol Method, IMethodSymbol Signature)
{
    /// <summary>Whether the body that runs may be that of an override.</summary>
    public bool MayBeOverridden { get; private init; }

    public IEnumerable<IParameterSymbol> Parameters => Method.Parameters.Skip(Method.Parameters.Length - Signature.Parameters.Length);

    /// <summary>Null for a variable or any other expression, whose function is known only at run time.</summary>
    public static DelegateArgument? In(IOperation argument)
    {
        if (argument is IConversionOperation { OperatorMethod: null } conversion)
        {
            return In(conversion.Operand);
        }

        if (argument is not IDelegateCreationOperation { Type: INamedTypeSymbol { DelegateInvokeMethod: { } signature } } creation)
        {
            return null;
        }

        return creation.Target switch
        {
            IAnonymousFunctionOperation lambda => new(lambda.Symbol, signature),
            IMethodReferenceOperation group => new(group.Method, signature)
            {
                MayBeOverridden = group is { IsVirtual: true, Instance.Type.IsSealed: false } && SymbolFacts.CanBeOverridden(group.Method),
            },
            _ => null,
        };
    }
}
