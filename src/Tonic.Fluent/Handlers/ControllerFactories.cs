using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Handlers;

/// <summary>Gets a controller from the container if it is registered, and otherwise builds one that is disposed with the request.</summary>
internal sealed class ControllerFactories(IServiceProvider services)
{
    private readonly ConcurrentDictionary<Type, Func<HttpContext, object>> _factories = new();
    private readonly IServiceProviderIsService? _registry = services.GetService<IServiceProviderIsService>();

    public Func<HttpContext, object> For([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type type) =>
        _factories.TryGetValue(type, out var factory) ? factory : _factories[type] = Create(type);

    /// <summary>Why the class could not be built, with the remedy; null if nothing is known against it.</summary>
    public string? FaultOf([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type type) =>
        _registry is null || _registry.IsService(type) ? null
        : type.IsAbstract || type.GetConstructors() is []
            ? $"{type.Name} cannot be built. Give it a public constructor, or register it as a service."
        : type.GetConstructors() is [var only] && Array.Find(only.GetParameters(), IsUnknown) is { } parameter
            ? $"{type.Name} needs {parameter.ParameterType.Name}, which is not a service. "
                + $"Register it, or take {parameter.Name} in the handler instead."
            : null;

    private bool IsUnknown(ParameterInfo parameter) =>
        !parameter.HasDefaultValue && !parameter.IsDefined(typeof(FromKeyedServicesAttribute))
        && !_registry!.IsService(parameter.ParameterType);

    private Func<HttpContext, object> Create([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type type)
    {
        if (_registry?.IsService(type) == true)
        {
            return http => CurrentRequest.ServicesOf(http).GetRequiredService(type);
        }

        var build = ActivatorUtilities.CreateFactory(type, []);
        var needsServices = Array.Exists(type.GetConstructors(), constructor => constructor.GetParameters().Length > 0);
        return http =>
        {
            var controller = build(needsServices ? CurrentRequest.ServicesOf(http) : services, arguments: null);
            if (controller is IAsyncDisposable later)
            {
                http.Response.RegisterForDisposeAsync(later);
            }
            else if (controller is IDisposable now)
            {
                http.Response.RegisterForDispose(now);
            }

            return controller;
        };
    }
}
