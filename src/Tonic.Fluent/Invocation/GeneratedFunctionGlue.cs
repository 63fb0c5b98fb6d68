using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Invocation;

/// <summary>The glue for a lambda or a method group.</summary>
/// <param name="Glue">What generated code gave.</param>
/// <param name="CallAs">The delegate type that it casts the function to.</param>
internal sealed record GeneratedFunctionGlue(IGeneratedHandlerGlue Glue, Type? CallAs)
{
    /// <summary>Null if generated code cannot call the function.</summary>
    public HandlerInvoker? InvokerFor(Delegate function)
    {
        if (Glue.Invoke is not { } invoke || CallAs is null)
        {
            return null;
        }

        if (CallAs.IsInstanceOfType(function))
        {
            return invoke;
        }

        // The compiler makes up a delegate type for a function with default values, which no other code can name.
        var target = Delegate.CreateDelegate(CallAs, function, InvokeMethodOf(function));
        return (_, arguments) => invoke(target, arguments);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A delegate's Invoke is never trimmed.")]
    private static MethodInfo InvokeMethodOf(Delegate function) => function.GetType().GetMethod("Invoke")!;
}
