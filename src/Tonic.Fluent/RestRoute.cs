using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Tonic.Fluent.Features.Views;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Mapping;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent;

/// <summary>A route that is being written: give it conditions, then end it with <c>To</c>.</summary>
public sealed class RestRoute : IRestConventionBuilder
{
    private readonly RouteDefinition _route;

    internal RestRoute(RouteDefinition route) => _route = route;

    /// <summary>Gives the route one more URI. A value that it lacks, but another has, takes its parameter's default.</summary>
    public RestRoute Alias([StringSyntax(UriPatternParser.SyntaxName)] string uri)
    {
        ArgumentNullException.ThrowIfNull(uri);
        _route.AddUri(uri);
        return this;
    }

    /// <summary>
    /// Adds <c>text/html</c> to what the route provides, rendered by a Razor component that gets the value as its <c>Model</c>.
    /// </summary>
    [RequiresUnreferencedCode(RazorViewRenderer.TrimWarning)]
    public RestRoute View<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] TComponent>()
        where TComponent : IComponent => this.Configure(new ViewAttachmentFeature(RazorViewRenderer.Describe<TComponent>()).AddTo);

    /// <summary>Ends the route with a handler whose parameters are bound from the request and the services.</summary>
    /// <remarks>
    /// For OpenAPI, the source generator reads what the handler returns and throws. It follows <c>?:</c>, <c>??</c>, <c>switch</c>,
    /// <c>await</c>, casts, locals, read-only members, <c>With…</c> and methods of the same project, 12 calls deep, but no interface,
    /// virtual method or delegate. An anonymous or private type, or two types under one status, is described as any value, and a
    /// <see cref="RestException"/> with a computed status as the default response. <c>Produces</c> takes the route's media types unless
    /// it names others than JSON; with no type it keeps the one that is known, and an error is then a problem document.
    /// </remarks>
    [RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
    [RequiresDynamicCode(HandlerCompiler.TrimWarning)]
    public RouteHandlerBuilder To(Delegate handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return _route.AddHandler(() => HandlerCompiler.Describe(handler));
    }

    /// <summary>
    /// Ends the route with a controller: its <see cref="IController.ExecuteAsync"/>, else the public method named for the HTTP method,
    /// else <c>Execute</c>, each with or without <c>Async</c>. It comes from the container if it is registered, and is otherwise built
    /// for each request and disposed.
    /// </summary>
    public RouteHandlerBuilder To<[DynamicallyAccessedMembers(ControllerDescriptor.Members)] TController>()
    {
        var controller = new ControllerDescriptor(typeof(TController));
        return _route.AddHandler(() => controller.HandlerFor(_route.Method));
    }

    /// <summary>Ends the route with the public method of a controller that has this name.</summary>
    [RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
    [RequiresDynamicCode(HandlerCompiler.TrimWarning)]
    public RouteHandlerBuilder To<[DynamicallyAccessedMembers(ControllerDescriptor.Members)] TController>(string methodName)
    {
        ArgumentNullException.ThrowIfNull(methodName);
        return _route.AddHandler(() => new ControllerDescriptor(typeof(TController)).HandlerNamed(methodName));
    }

    /// <summary>Ends the route with a handler that needs no reflection, and so works in a native app.</summary>
    public RouteHandlerBuilder To(Func<RestContext, IResult> handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return AddContextHandler(handler, (_, rest) => new(handler(rest)));
    }

    /// <inheritdoc cref="To(Func{RestContext, IResult})"/>
    public RouteHandlerBuilder To(Func<RestContext, Task<IResult>> handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        return AddContextHandler(handler, (_, rest) => new(handler(rest)));
    }

    void IEndpointConventionBuilder.Add(Action<EndpointBuilder> convention) => _route.Conventions.Add(convention);

    void IEndpointConventionBuilder.Finally(Action<EndpointBuilder> finallyConvention) => _route.Conventions.Finally(finallyConvention);

    private RouteHandlerBuilder AddContextHandler(Delegate written, Func<object?, RestContext, ValueTask<IResult>> call) =>
        _route.AddHandler(() => HandlerDescriptor.OfContext(written.Method, GeneratedGlueRegistry.Find(written)?.Glue, call));
}
