using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>Recognizes the types that the reader has to tell from an app's own values.</summary>
internal static class ResultTypeRecognizer
{
    private const string Http = "Microsoft.AspNetCore.Http";
    private const string RestException = "Tonic.Fluent.RestException";

    public static bool IsResultFactory(ITypeSymbol type) =>
        SymbolFacts.Is(type, "Tonic.Fluent.Respond")
        || SymbolFacts.Is(type, $"{Http}.Results")
        || SymbolFacts.Is(type, $"{Http}.TypedResults");

    /// <summary>Whether it is one of ASP.NET Core's <c>Results&lt;A, B&gt;</c>, of however many results.</summary>
    public static bool IsResultUnion(ITypeSymbol type) => type.Name == "Results" && SymbolFacts.IsFromFramework(type);

    public static bool IsRestResult(ITypeSymbol? type) => SymbolFacts.IsOrDerivesFrom(type, "Tonic.Fluent.RestResult");

    public static bool IsRestException(ITypeSymbol type) => SymbolFacts.Is(type, RestException);

    public static bool DerivesFromRestException(ITypeSymbol type) => SymbolFacts.IsOrDerivesFrom(type, RestException);

    public static bool IsStatusPair(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsTupleType: true, Arity: 2 } pair && pair.TypeArguments[0].SpecialType == SpecialType.System_Int32;

    /// <summary>Whether an expression of this type is surely not a result or a status with a value, so that its type says it all.</summary>
    public static bool IsPlainValue(ITypeSymbol declared)
    {
        var type = SymbolFacts.WithoutNullable(SymbolFacts.WithoutTask(declared));
        var isOpen = type.SpecialType == SpecialType.System_Object || type.TypeKind is TypeKind.TypeParameter or TypeKind.Dynamic;
        return !isOpen && !IsAwaitable(type) && !IsStatusPair(type) && !IsResult(type);
    }

    private static bool IsAwaitable(ITypeSymbol type) => !type.GetMembers("GetAwaiter").IsEmpty;

    private static bool IsResult(ITypeSymbol type) =>
        SymbolFacts.Is(type, $"{Http}.IResult") || SymbolFacts.Implements(type, $"{Http}.IResult");
}
