using Microsoft.CodeAnalysis;
using Tonic.Fluent.Generator.MappingCalls;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>The signature of an interceptor, and its way to call the method that it stands in for.</summary>
/// <param name="Name">Such as <c>To</c>.</param>
/// <param name="ReturnType">With its namespace, from <c>global::</c> on.</param>
/// <param name="Signature">What follows the name, such as <c>(this RestRoute receiver, Delegate handler)</c>.</param>
/// <param name="Call">Passes the parameters on, such as <c>receiver.To(handler)</c>.</param>
/// <param name="FunctionParameter">The name of the parameter that has the function.</param>
internal sealed record InterceptorSignature(string Name, string ReturnType, string Signature, string Call, string? FunctionParameter)
{
    public static InterceptorSignature Of(MappingCall call)
    {
        // A condition stays generic in its builder, which may be a type parameter of the caller's.
        var staysGeneric = call.Method.IsExtensionMethod;
        var method = staysGeneric ? call.Method.OriginalDefinition : call.Method;
        var owner = TypeNameWriter.Of(method.ContainingType);
        var typeArguments = method.IsGenericMethod ? $"<{string.Join(", ", method.TypeArguments.Select(TypeNameWriter.Of))}>" : "";

        var parameters = method.Parameters.Select(parameter => $"{TypeNameWriter.Of(parameter.Type)} {parameter.Name}");
        var list = string.Join(", ", method.IsStatic ? parameters : parameters.Prepend($"this {owner} receiver"));
        if (IsWrittenAsExtension(call))
        {
            list = $"this {list}";
        }

        var constraints = string.Concat(method.TypeParameters.Select(ConstraintsOf));
        var signature = staysGeneric ? $"{typeArguments}({list}){constraints}" : $"({list})";

        var receiver = method.IsStatic ? owner : "receiver";
        var arguments = string.Join(", ", method.Parameters.Select(parameter => parameter.Name));
        var forward = $"{receiver}.{method.Name}{typeArguments}({arguments})";
        return new(method.Name, TypeNameWriter.Of(method.ReturnType), signature, forward, call.FunctionParameter?.Name);
    }

    private static bool IsWrittenAsExtension(MappingCall call) =>
        call.Operation.SemanticModel!.GetSymbolInfo(call.Operation.Syntax).Symbol
            is IMethodSymbol { MethodKind: MethodKind.ReducedExtension };

    private static string ConstraintsOf(ITypeParameterSymbol parameter) =>
        $" where {parameter.Name} : {string.Join(", ", parameter.ConstraintTypes.Select(TypeNameWriter.Of))}";
}
