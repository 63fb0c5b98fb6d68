using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Invocation;

/// <summary>Gets a controller from the container if it is registered, and otherwise builds one that is disposed with the request.</summary>
internal sealed class ControllerActivator(IServiceProvider services)
{
    private const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors;

    private readonly ConcurrentDictionary<Type, Func<RestContext, object>> _factories = new();
    private readonly IServiceProviderIsService? _registry = services.GetService<IServiceProviderIsService>();

    public Func<RestContext, object> For([DynamicallyAccessedMembers(Constructors)] Type type)
    {
        if (!_factories.TryGetValue(type, out var factory))
        {
            factory = Create(type);
            _factories[type] = factory;
        }

        return factory;
    }

    /// <summary>Why the class could not be built, with the remedy; null if nothing is known against it.</summary>
    public string? MistakeIn([DynamicallyAccessedMembers(Constructors)] Type type)
    {
        if (_registry is null || _registry.IsService(type))
        {
            return null;
        }

        var constructors = type.GetConstructors();
        if (type.IsAbstract || constructors.Length == 0)
        {
            return $"{type.Name} cannot be built. Give it a public constructor, or register it as a service.";
        }

        if (constructors.Length == 1 && Array.Find(constructors[0].GetParameters(), IsUnknown) is { } unknown)
        {
            return $"{type.Name} needs {unknown.ParameterType.Name}, which is not a service. "
                + $"Register it, or take {unknown.Name} in the handler instead.";
        }

        return null;
    }

    private static void DisposeWithRequest(object controller, HttpResponse response)
    {
        if (controller is IAsyncDisposable later)
        {
            response.RegisterForDisposeAsync(later);
        }
        else if (controller is IDisposable now)
        {
            response.RegisterForDispose(now);
        }
    }

    private static bool IsRequiredService(ParameterInfo parameter) =>
        !parameter.HasDefaultValue && !parameter.IsDefined(typeof(FromKeyedServicesAttribute));

    /// <summary>The platform's factory compiles an expression, so it serves only where there is a choice to make.</summary>
    private static Func<IServiceProvider, object> BuilderOf([DynamicallyAccessedMembers(Constructors)] Type type)
    {
        if (type.GetConstructors() is not [var constructor] || !Array.TrueForAll(constructor.GetParameters(), IsRequiredService))
        {
            var factory = ActivatorUtilities.CreateFactory(type, []);
            return provider => factory(provider, arguments: null);
        }

        var invoker = ConstructorInvoker.Create(constructor);
        var needed = Array.ConvertAll(constructor.GetParameters(), parameter => parameter.ParameterType);
        return provider =>
        {
            object?[] arguments = needed.Length == 0 ? [] : new object?[needed.Length];
            for (var i = 0; i < needed.Length; i++)
            {
                arguments[i] = provider.GetRequiredService(needed[i]);
            }

            return invoker.Invoke(arguments.AsSpan());
        };
    }

    private bool IsUnknown(ParameterInfo parameter) => IsRequiredService(parameter) && !_registry!.IsService(parameter.ParameterType);

    private Func<RestContext, object> Create([DynamicallyAccessedMembers(Constructors)] Type type)
    {
        if (_registry?.IsService(type) == true)
        {
            return rest => InjectedRestContextHolder.ServicesOf(rest).GetRequiredService(type);
        }

        var build = BuilderOf(type);
        var needsServices = Array.Exists(type.GetConstructors(), constructor => constructor.GetParameters().Length > 0);
        var isDisposable = type.IsAssignableTo(typeof(IAsyncDisposable)) || type.IsAssignableTo(typeof(IDisposable));
        return rest =>
        {
            var controller = build(needsServices ? InjectedRestContextHolder.ServicesOf(rest) : services);
            if (isDisposable)
            {
                DisposeWithRequest(controller, rest.Http.Response);
            }

            return controller;
        };
    }
}
