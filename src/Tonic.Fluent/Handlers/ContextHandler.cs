using System.Reflection;

namespace Tonic.Fluent.Handlers;

/// <summary>A handler that takes only the <see cref="RestContext"/>, and so needs no generated code.</summary>
internal sealed class ContextHandler(MethodInfo method, Func<object?, RestContext, ValueTask<IResult>> call) : Handler
{
    public override MethodInfo Method => method;

    public override async ValueTask<object?> InvokeAsync(object? controller, EndpointFilterInvocationContext invocation) =>
        await call(controller, invocation.GetArgument<RestContext>(0));
}
