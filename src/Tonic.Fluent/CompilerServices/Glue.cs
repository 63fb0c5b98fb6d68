using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent.CompilerServices;

/// <summary>What the source generator knows about one handler. Only generated code uses this class.</summary>
/// <param name="invoke">
/// Calls the handler, given its function or controller and its arguments. With it, the generated code also keeps what reflection
/// needs of the parameters' types. Null if it cannot name them.
/// </param>
/// <param name="metadata">For the handler's endpoints.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Glue(Func<object?, object?[], ValueTask<object?>>? invoke, object? metadata) : IGeneratedHandlerGlue
{
    Func<object?, object?[], ValueTask<object?>>? IGeneratedHandlerGlue.Invoke => invoke;

    object? IGeneratedHandlerGlue.Metadata => metadata;

    /// <summary>Gives a function its glue, before it is mapped.</summary>
    /// <param name="function">The handler or condition.</param>
    /// <param name="callAs">The delegate type that the glue casts it to, since its own may have no name.</param>
    /// <param name="glue">Its invoker and its metadata.</param>
    public static void AddFunction(Delegate function, Type? callAs, Glue glue)
    {
        // The compiler reuses the delegate of a static method, which may be one route's handler and another's condition.
        IGeneratedHandlerGlue given = glue;
        var described = given.Metadata ?? GeneratedGlueRegistry.Find(function)?.Glue.Metadata;
        GeneratedGlueRegistry.Add(function, new(new Glue(given.Invoke, described), callAs));
    }

    /// <summary>Gives a controller or resource class the glue for its methods, before it is mapped.</summary>
    public static void AddController(
        [DynamicallyAccessedMembers(ControllerDescriptor.Members)] Type type, Func<MethodInfo, Glue?> glueOf) =>
        GeneratedGlueRegistry.Add(type, glueOf);

    /// <summary>Lets a native app call the interface's <c>BindAsync</c>.</summary>
    public static void AddBindable<T>()
        where T : class, IBindableFromHttpContext<T> => BindAsyncInvoker.AddBindable<T>();

    /// <summary>Lets a native app call a <c>BindAsync</c> that returns a <see cref="ValueTask{TResult}"/> of this type.</summary>
    public static void AddBindResult<TResult>() => BindAsyncInvoker.AddBindResult<TResult>();

    /// <summary>Lets a native app ask the type for an endpoint's metadata.</summary>
    public static void AddEndpointMetadataProvider<T>()
        where T : IEndpointMetadataProvider => MetadataProviderInvoker.AddEndpointMetadataProvider<T>();

    /// <summary>Lets a native app ask the type for a parameter's metadata.</summary>
    public static void AddParameterMetadataProvider<T>()
        where T : IEndpointParameterMetadataProvider => MetadataProviderInvoker.AddParameterMetadataProvider<T>();

    /// <summary>The task's result, boxed.</summary>
    public static ValueTask<object?> Box<T>(ValueTask<T> task) => TaskBoxing.Box(task);

    /// <summary>Null, once the task has finished.</summary>
    public static ValueTask<object?> Box(ValueTask task) => TaskBoxing.Box(task);
}
