using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Handlers;

/// <summary>The code that a route leads to, and how its arguments are found.</summary>
internal abstract class Handler
{
    /// <summary>Finds the arguments, or throws a <see cref="RestException"/> that says what is wrong with the request.</summary>
    public delegate ValueTask<EndpointFilterInvocationContext> Binder(RestContext rest);

    public abstract MethodInfo Method { get; }

    public ControllerType? Controller { get; init; }

    /// <inheritdoc cref="Route.ValueType"/>
    public virtual Type ValueType => typeof(IResult);

    /// <summary>Whether an attribute says where the value comes from.</summary>
    public static bool HasSource(ParameterInfo parameter) => Array.Exists(parameter.GetCustomAttributes(inherit: true), attribute =>
        attribute is IFromRouteMetadata or IFromQueryMetadata or IFromHeaderMetadata or IFromBodyMetadata or IFromFormMetadata
            or IFromServiceMetadata or FromKeyedServicesAttribute or AsParametersAttribute);

    /// <summary>The type of the parameter that minimal APIs read from JSON; null if there is none.</summary>
    public static Type? JsonBodyIn(IEnumerable<object> metadata) =>
        metadata.OfType<AcceptsMetadata>().FirstOrDefault() is { ContentTypes: ["application/json"] } content ? content.RequestType : null;

    /// <summary>The parameters that unnamed groups can go to, in order.</summary>
    public virtual IEnumerable<string> TextParameters(IServiceProvider services, string httpMethod) => [];

    /// <summary>Adds what the signature says about the endpoint. Throws if it cannot be bound.</summary>
    public virtual void Describe(EndpointBuilder endpoint, BindingSite site)
    {
    }

    /// <summary>May be slow, so it waits for the first request.</summary>
    public virtual Binder CreateBinder(BindingSite site) => static rest => new(EndpointFilterInvocationContext.Create(rest.Http, rest));

    /// <summary>Binds, calls and replies in one step where it can, and calls <paramref name="general"/> where it cannot.</summary>
    public virtual Func<HttpContext, Variant, Task>? CreateDirect(BindingSite site, Func<HttpContext, Variant, Task> general) => null;

    public abstract ValueTask<object?> InvokeAsync(object? controller, EndpointFilterInvocationContext invocation);
}
