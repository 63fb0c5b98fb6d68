using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>Asks the compiler whether an expression, or the result of a task, can be null.</summary>
internal static class NullStateReader
{
    public static bool IsNullLiteral(IOperation expression) => expression switch
    {
        { ConstantValue: { HasValue: true, Value: null } } => true,
        IDefaultValueOperation { Type: { } type } => SymbolFacts.IsNullableValue(type),
        IConversionOperation conversion => IsNullLiteral(conversion.Operand),
        _ => false,
    };

    /// <summary><c>None</c> where nullable reference types are off and no declaration tells.</summary>
    public static NullableFlowState Of(IOperation expression, CancellationToken cancellation)
    {
        if (expression is not { Syntax: ExpressionSyntax syntax, SemanticModel: { } model })
        {
            return NullableFlowState.None;
        }

        var info = model.GetTypeInfo(syntax, cancellation);
        if (SymbolFacts.ResultOfTask(info.Type) is { } result)
        {
            return Declared(result);
        }

        if (syntax.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression))
        {
            return NullableFlowState.NotNull;
        }

        // The compiler treats an unannotated return as not null, which proves nothing.
        var isUnannotatedCall = expression is IInvocationOperation { TargetMethod.ReturnNullableAnnotation: NullableAnnotation.None };
        if (info.Nullability.FlowState != NullableFlowState.None && !isUnannotatedCall)
        {
            return info.Nullability.FlowState;
        }

        return DeclaredTypeOf(expression) is { } type ? Declared(SymbolFacts.WithoutTask(type)) : NullableFlowState.None;
    }

    /// <summary>A library's annotations are there even if the app has none.</summary>
    private static ITypeSymbol? DeclaredTypeOf(IOperation expression) => expression switch
    {
        IInvocationOperation call => call.TargetMethod.ReturnType,
        IPropertyReferenceOperation reference => reference.Property.Type,
        _ => expression.Type,
    };

    private static NullableFlowState Declared(ITypeSymbol type)
    {
        if (type.NullableAnnotation == NullableAnnotation.Annotated || SymbolFacts.IsNullableValue(type))
        {
            return NullableFlowState.MaybeNull;
        }

        return type.NullableAnnotation == NullableAnnotation.NotAnnotated ? NullableFlowState.NotNull : NullableFlowState.None;
    }
}
