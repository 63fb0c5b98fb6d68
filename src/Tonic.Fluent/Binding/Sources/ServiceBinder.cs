using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>
/// Fills a parameter from the request's services. One that is required and not registered throws, as the app's own fault.
/// </summary>
internal sealed class ServiceBinder(HandlerParameter parameter, int slot, SingletonServiceCache? singletons)
    : SyncParameterBinder(parameter, slot)
{
    private readonly Type _type = parameter.Type;
    private readonly bool _isOptional = parameter.IsOptional;
    private readonly SingletonServiceCache.Slot? _singleton = singletons?.SlotFor(parameter.Type);
    private readonly FromKeyedServicesAttribute? _keyed =
        parameter.Info.GetCustomAttributes(inherit: true).OfType<FromKeyedServicesAttribute>().FirstOrDefault();

    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form)
    {
        var http = call.HttpContext;
        if (_keyed is not null)
        {
            return new(Keyed(http.RequestServices, _keyed.Key));
        }

        return new(_singleton?.InstanceFor(http) ?? Unkeyed(http.RequestServices));
    }

    private object? Unkeyed(IServiceProvider services) => _isOptional ? services.GetService(_type) : services.GetRequiredService(_type);

    private object? Keyed(IServiceProvider services, object? key) =>
        _isOptional ? services.GetKeyedService(_type, key) : services.GetRequiredKeyedService(_type, key);
}
