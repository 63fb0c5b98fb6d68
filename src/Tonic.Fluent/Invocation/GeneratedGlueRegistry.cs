using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Invocation;

/// <summary>
/// Where generated code leaves its glue, just before it makes the call that the user wrote. An entry is a fact about code, so it holds
/// for every app in the process.
/// </summary>
internal static class GeneratedGlueRegistry
{
    private static readonly ConditionalWeakTable<Delegate, GeneratedFunctionGlue> Functions = [];
    private static readonly ConditionalWeakTable<Type, Func<MethodInfo, IGeneratedHandlerGlue?>> Controllers = [];

    public static void Add(Delegate function, GeneratedFunctionGlue glue) => Functions.AddOrUpdate(function, glue);

    /// <summary>Of two projects that map a class, its own wins, since only that one can read its source.</summary>
    public static void Add(Type controller, Func<MethodInfo, IGeneratedHandlerGlue?> glueOf)
    {
        if (!Controllers.TryGetValue(controller, out var known) || (IsOwn(glueOf) && !IsOwn(known)))
        {
            Controllers.AddOrUpdate(controller, glueOf);
        }

        bool IsOwn(Delegate glue) => glue.Method.DeclaringType?.Assembly == controller.Assembly;
    }

    public static GeneratedFunctionGlue? Find(Delegate function) => Functions.TryGetValue(function, out var glue) ? glue : null;

    public static IGeneratedHandlerGlue? Find(Type controller, MethodInfo method) =>
        Controllers.TryGetValue(controller, out var glueOf) ? glueOf(method) : null;
}
