using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Model;

/// <summary>
/// Gives a singleton without opening the request's scope, which costs about a quarter of a small request. The scope would have given
/// the same instance.
/// </summary>
/// <param name="root">The app's services.</param>
/// <param name="registrations">What they were built from.</param>
internal sealed class SingletonServiceCache(IServiceProvider root, IServiceCollection registrations)
{
    private readonly ConcurrentDictionary<Type, Slot> _slots = new();

    public Slot SlotFor(Type service) => _slots.GetOrAdd(service, static (type, self) => new(self.RootIfSingleton(type), type), this);

    private IServiceProvider? RootIfSingleton(Type service)
    {
        // Another container may have registrations and lifetimes of its own.
        if (root.GetType().Assembly != typeof(ServiceProvider).Assembly)
        {
            return null;
        }

        var registration = LastFor(service) ?? (service.IsGenericType ? LastFor(service.GetGenericTypeDefinition()) : null);
        return registration?.Lifetime == ServiceLifetime.Singleton ? root : null;
    }

    private ServiceDescriptor? LastFor(Type service) =>
        registrations.LastOrDefault(registration => registration.ServiceType == service && !registration.IsKeyedService);

    /// <summary>One service.</summary>
    /// <param name="root">Null if it is not known to be a singleton.</param>
    /// <param name="service">Its type.</param>
    public sealed class Slot(IServiceProvider? root, Type service)
    {
        private object? _instance;

        /// <summary>
        /// Null if the request's services have to be asked. Once a request has any, middleware may have put others there.
        /// </summary>
        public object? InstanceFor(HttpContext http)
        {
            if (root is null || http.FindFeature<IServiceProvidersFeature>() is not null)
            {
                return null;
            }

            return _instance ??= root.GetService(service);
        }
    }
}
