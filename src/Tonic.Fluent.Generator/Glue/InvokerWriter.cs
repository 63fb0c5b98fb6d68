using Microsoft.CodeAnalysis;
using Tonic.Fluent.Generator.MappingCalls;
using Tonic.Fluent.Generator.Output;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>Writes the code that casts a handler's arguments, calls it, and boxes what it returns.</summary>
internal static class InvokerWriter
{
    private const string ValueTaskType = "global::System.Threading.Tasks.ValueTask";
    private const int MostParametersOfFunc = 16;

    /// <summary>Null if generated code cannot call it.</summary>
    /// <param name="signature">A delegate's <c>Invoke</c>.</param>
    /// <param name="trimSafety">Is told why not.</param>
    public static InvokerModel? OfFunction(IMethodSymbol signature, TrimSafetyTracker trimSafety)
    {
        // A delegate is covariant, so a class that has no name here, such as an anonymous one, can be taken as an object.
        var returned = signature.ReturnType;
        if (returned.IsReferenceType && SymbolFacts.ResultOfTask(returned) is null && !trimSafety.CanName(returned))
        {
            returned = trimSafety.Compilation.ObjectType;
        }

        if (!CanPass(signature, returned, trimSafety))
        {
            return null;
        }

        string[] types = [.. signature.Parameters.Select(parameter => TypeNameWriter.Of(parameter.Type))];
        var callAs = FuncOrAction(types, returned);
        string? declaration = null;
        if (types.Length > MostParametersOfFunc)
        {
            callAs = HashedNameFactory.Create("Function", callAs);
            var parameters = string.Join(", ", types.Select((type, i) => $"{type} p{i}"));
            declaration = $"delegate {TypeNameWriter.Of(returned)} {callAs}({parameters});";
        }

        return new(Body($"(({callAs})target)({ArgumentsOf(signature)})", returned), callAs, declaration);
    }

    /// <summary>Null if generated code cannot call it.</summary>
    public static InvokerModel? OfMethod(IMethodSymbol method, Compilation compilation)
    {
        // A public method that generated code cannot call is seldom a handler. If it is one, a trimmed app says so as it starts.
        var ignoredFailures = new TrimSafetyTracker(compilation);

        // An override is no candidate in overload resolution, so the call goes to the class that first declared the method.
        var declared = ControllerMethodFinder.Overridden(method).Last();
        var canNameOwner = TypeVisibilityCheck.CanName(declared.ContainingType, compilation);
        if (!canNameOwner || !CanPass(method, method.ReturnType, ignoredFailures) || !IsCalledAsWritten(declared))
        {
            return null;
        }

        var owner = TypeNameWriter.Of(declared.ContainingType);
        var receiver = method.IsStatic ? owner : $"(({owner})target)";
        var call = $"{receiver}.@{method.Name}({ArgumentsOf(method)})";
        var narrows = !SymbolEqualityComparer.Default.Equals(method.ReturnType, declared.ReturnType);
        return new(Body(narrows ? $"({TypeNameWriter.Of(method.ReturnType)}){call}" : call, method.ReturnType));
    }

    private static bool CanPass(IMethodSymbol signature, ITypeSymbol returned, TrimSafetyTracker trimSafety)
    {
        var types = signature.Parameters.Select(parameter => parameter.Type).Append(returned).ToList();
        var hasRef = signature.RefKind != RefKind.None || signature.Parameters.Any(parameter => parameter.RefKind != RefKind.None);
        if (hasRef || types.Exists(type => type.IsRefLikeType))
        {
            trimSafety.ReportUnsafe("it passes a value by reference. Use ordinary values");
            return false;
        }

        foreach (var type in types)
        {
            if (!trimSafety.TryRequire(type))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The compiler refuses or drops the call of some methods, and may take another overload for others.</summary>
    private static bool IsCalledAsWritten(IMethodSymbol method) =>
        method is not ({ IsStatic: true, ContainingType.TypeKind: TypeKind.Interface } or { IsVararg: true })
        && !SymbolFacts.IsObsoleteAsError(method)
        && !SymbolFacts.HasAttribute(method, "System.Diagnostics.ConditionalAttribute")
        && !SymbolFacts.HasAttribute(method, "System.Runtime.InteropServices.UnmanagedCallersOnlyAttribute")
        && !method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>().Any(overload => MayTakeTheCall(overload, method));

    /// <summary>Type arguments can give two overloads one signature.</summary>
    private static bool MayTakeTheCall(IMethodSymbol overload, IMethodSymbol method) =>
        SymbolFacts.HasAttribute(overload, "System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute")
        || (!overload.IsGenericMethod && !SymbolEqualityComparer.Default.Equals(overload, method)
            && ControllerMethodFinder.SignatureOf(overload) == ControllerMethodFinder.SignatureOf(method));

    private static string FuncOrAction(string[] parameters, ITypeSymbol returned)
    {
        if (returned.SpecialType != SpecialType.System_Void)
        {
            return $"global::System.Func<{string.Join(", ", parameters.Append(TypeNameWriter.Of(returned)))}>";
        }

        return parameters.Length == 0 ? "global::System.Action" : $"global::System.Action<{string.Join(", ", parameters)}>";
    }

    private static string ArgumentsOf(IMethodSymbol signature) =>
        string.Join(", ", signature.Parameters.Select(parameter => $"({TypeNameWriter.Of(parameter.Type)})arguments[{parameter.Ordinal}]"));

    private static string Body(string call, ITypeSymbol returned)
    {
        if (returned.SpecialType == SpecialType.System_Void)
        {
            return $"{call}; return default;";
        }

        if (!SymbolFacts.IsTask(returned))
        {
            return $"return new(result: (object){call});";
        }

        if (SymbolFacts.IsValueTask(returned))
        {
            return $"return {GlueFileWriter.Glue}.Box({call});";
        }

        return SymbolFacts.ResultOfTask(returned) is { } result
            ? $"return {GlueFileWriter.Glue}.Box(new {ValueTaskType}<{TypeNameWriter.Of(result)}>(task: {call}));"
            : $"return {GlueFileWriter.Glue}.Box(new {ValueTaskType}({call}));";
    }
}
