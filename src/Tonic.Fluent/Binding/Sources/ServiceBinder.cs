using System.Reflection;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter from the request's services. One that is required and not registered throws, as the app's own fault.</summary>
internal sealed class ServiceBinder(HandlerParameter parameter, int slot) : ImmediateBinder(parameter, slot)
{
    private readonly Type _type = parameter.Type;
    private readonly bool _isOptional = parameter.IsOptional;
    private readonly FromKeyedServicesAttribute? _keyed = parameter.Info.GetCustomAttributes(inherit: true)
        .OfType<FromKeyedServicesAttribute>().FirstOrDefault();

    public override BindingResult Read(RouteCall call, IFormCollection? form)
    {
        var services = call.HttpContext.RequestServices;
        if (_keyed is null)
        {
            return new(_isOptional ? services.GetService(_type) : services.GetRequiredService(_type));
        }

        return new(_isOptional ? services.GetKeyedService(_type, _keyed.Key) : services.GetRequiredKeyedService(_type, _keyed.Key));
    }
}
