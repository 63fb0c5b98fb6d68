using System.Reflection;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding;

/// <summary>Marks a type of this library, such as <see cref="Body{T}"/>, that reads a request's content in its own way.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal abstract class BodyBinderAttribute : Attribute
{
    /// <summary>Whether it takes the place of a JSON body: <c>[FromBody]</c> changes nothing, and a second body is a mistake.</summary>
    public abstract bool ReplacesJsonBody { get; }

    public static BodyBinderAttribute? On(Type type) =>
        type.Assembly == typeof(BodyBinderAttribute).Assembly ? type.GetCustomAttribute<BodyBinderAttribute>() : null;

    /// <summary>Adds what routing and OpenAPI have to know about the content. It may throw for a mistake in the mapping.</summary>
    public abstract void Describe(HandlerParameter parameter, EndpointBuilder endpoint);

    /// <summary>Called on the route's first request. The function gives a value of the parameter's type.</summary>
    public abstract Func<HttpContext, ValueTask<BindingResult>> CreateReader(
        HandlerParameter parameter, IServiceProvider services, IEnumerable<object> metadata);
}
