using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.MappingCalls;

/// <summary>A call that gives Tonic a function, a controller, or an assembly of resource classes.</summary>
internal sealed class MappingCall
{
    private static readonly HashSet<string> Names = ["To", "MapResource", "MapResources", "Forward", "ETag", "LastModified", "Before"];

    private MappingCall(IInvocationOperation operation) => Operation = operation;

    public IInvocationOperation Operation { get; }

    public IMethodSymbol Method => Operation.TargetMethod;

    public Compilation Compilation => Operation.SemanticModel!.Compilation;

    /// <summary>The parameter that takes the function; null if the call maps classes.</summary>
    public IParameterSymbol? FunctionParameter { get; private init; }

    /// <summary>Null if the function is not written in the call.</summary>
    public DelegateArgument? Function { get; private init; }

    /// <summary>Null if the call maps a function, or an assembly that may be another project's.</summary>
    public IReadOnlyList<ITypeSymbol>? Controllers { get; private init; }

    /// <summary>Whether the library calls the function with a <c>RestContext</c>, and so binds nothing for it.</summary>
    public bool TakesContext => FunctionParameter is { Type.SpecialType: not SpecialType.System_Delegate };

    /// <summary>False for a condition, whose function is no route's handler.</summary>
    public bool MapsHandler => FunctionParameter is null || Method.Name == "To";

    /// <summary>Looks at the name alone, since it is asked about every node of a file that has changed.</summary>
    public static bool IsCandidate(SyntaxNode node) =>
        node is InvocationExpressionSyntax call && NameIn(call) is { } name && Names.Contains(name.Identifier.ValueText);

    public static SimpleNameSyntax? NameIn(InvocationExpressionSyntax call) => call.Expression switch
    {
        MemberAccessExpressionSyntax access => access.Name,
        MemberBindingExpressionSyntax binding => binding.Name,
        var other => other as SimpleNameSyntax,
    };

    /// <summary>Null if it is any other operation.</summary>
    public static MappingCall? Of(IOperation? operation)
    {
        if (operation is not IInvocationOperation call || !IsCandidate(call.Syntax) || !SymbolFacts.IsFromTonic(call.TargetMethod))
        {
            return null;
        }

        var method = call.TargetMethod;
        if (call.Arguments.FirstOrDefault(argument => TakesHandler(method, argument.Parameter!.Type)) is { } function)
        {
            return new(call) { FunctionParameter = function.Parameter, Function = DelegateArgument.In(function.Value) };
        }

        if (method.Name == "MapResources")
        {
            return new(call) { Controllers = ResourceClassFinder.ClassesFor(call) };
        }

        return method is { IsGenericMethod: true, IsExtensionMethod: false } ? new(call) { Controllers = method.TypeArguments } : null;
    }

    /// <summary>The attribute that points an interceptor at this call; null if it cannot be intercepted.</summary>
    public string? InterceptsLocation(CancellationToken cancellation) => Operation.SemanticModel
        .GetInterceptableLocation((InvocationExpressionSyntax)Operation.Syntax, cancellation)?.GetInterceptsLocationAttributeSyntax();

    private static bool TakesHandler(IMethodSymbol method, ITypeSymbol parameter) =>
        parameter.SpecialType == SpecialType.System_Delegate || (method.Name == "To" && parameter.TypeKind == TypeKind.Delegate);
}
