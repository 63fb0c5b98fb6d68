using Tonic.Fluent.Binding;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Mapping;

/// <summary>A route's handler, and where each of its parameters comes from. All the route's URIs share it.</summary>
internal sealed record HandlerSignature(HandlerDescriptor Handler, RouteBindingContext BindingContext, HandlerParameter[] Parameters)
{
    /// <exception cref="InvalidOperationException">The signature cannot be bound. The message has the remedy.</exception>
    public static HandlerSignature Of(HandlerDescriptor handler, RouteBindingContext binding)
    {
        if (handler.Method.ReturnType.IsByRefLike)
        {
            throw new InvalidOperationException(
                $"the handler returns {handler.Method.ReturnType.Name}. Return a string, an array or an object.");
        }

        return new(handler, binding, ParameterInspector.OfHandler(handler.Parameters, binding));
    }
}
