using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Responses;

/// <summary>Recognizes the types that the reader has to tell from an app's own values.</summary>
internal static class KnownTypes
{
    private const string Tonic = "Tonic.Fluent";
    private const string Http = "Microsoft.AspNetCore.Http";
    private const string Tasks = "System.Threading.Tasks";

    public static bool IsTask(ITypeSymbol type) => Is(type, Tasks, "Task") || Is(type, Tasks, "ValueTask");

    /// <summary>The type of a task's result. Any other type comes back as it is.</summary>
    public static ITypeSymbol Awaited(ITypeSymbol type) =>
        type is INamedTypeSymbol { Arity: 1 } task && IsTask(task) ? task.TypeArguments[0] : type;

    public static bool IsNullableValue(ITypeSymbol type) => type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol NotNullable(ITypeSymbol type) => IsNullableValue(type) ? ((INamedTypeSymbol)type).TypeArguments[0] : type;

    public static bool IsResultFactory(ITypeSymbol type) =>
        Is(type, Tonic, "Respond") || Is(type, Http, "Results") || Is(type, Http, "TypedResults");

    public static bool IsRestResult(ITypeSymbol? type) =>
        type is not null && (Is(type, Tonic, "RestResult") || IsRestResult(type.BaseType));

    public static bool IsRestException(ITypeSymbol type) => Is(type, Tonic, "RestException");

    public static bool DerivesFromRestException(ITypeSymbol? type) =>
        type is not null && (IsRestException(type) || DerivesFromRestException(type.BaseType));

    public static bool IsStatusPair(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsTupleType: true, Arity: 2 } pair && pair.TypeArguments[0].SpecialType == SpecialType.System_Int32;

    /// <summary>Whether an expression of this type is surely not a result or a status with a value, so that its type says it all.</summary>
    public static bool IsPlainValue(ITypeSymbol declared)
    {
        var type = NotNullable(Awaited(declared));
        var isOpen = type.SpecialType == SpecialType.System_Object || type.TypeKind is TypeKind.TypeParameter or TypeKind.Dynamic;
        return !isOpen && !IsAwaitable(type) && !IsStatusPair(type) && !IsResult(type);
    }

    private static bool IsAwaitable(ITypeSymbol type) => !type.GetMembers("GetAwaiter").IsEmpty;

    private static bool IsResult(ITypeSymbol type) =>
        Is(type, Http, "IResult") || type.AllInterfaces.Any(each => Is(each, Http, "IResult"));

    private static bool Is(ITypeSymbol type, string space, string name) =>
        type.Name == name && type.ContainingType is null && type.ContainingNamespace?.ToDisplayString() == space;
}
