using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.Views;

/// <summary>Renders a Razor component as a static page.</summary>
internal static class RazorViewRenderer
{
    public const string TrimWarning =
        "Razor components need reflection. Provide text/html, and write the page in an IFormatter or an After.";

    [RequiresUnreferencedCode(TrimWarning)]
    public static RazorViewDescriptor Describe<TComponent>()
        where TComponent : IComponent
    {
        var model = typeof(TComponent).GetProperty(RazorViewDescriptor.ModelName);
        var isParameter = model is not null && Attribute.IsDefined(model, typeof(ParameterAttribute));
        return new(typeof(TComponent), isParameter ? model!.PropertyType : null, RenderAsync<TComponent>);
    }

    [RequiresUnreferencedCode(TrimWarning)]
    private static async Task<string> RenderAsync<TComponent>(HttpContext http, object? model)
        where TComponent : IComponent
    {
        var services = new ViewServiceProvider(http);
        var parameters = model is null
            ? ParameterView.Empty
            : ParameterView.FromDictionary(new Dictionary<string, object?> { [RazorViewDescriptor.ModelName] = model });
        await using var renderer = new HtmlRenderer(services, services.GetRequiredService<ILoggerFactory>());
        return await renderer.Dispatcher.InvokeAsync(
            async () => (await renderer.RenderComponentAsync<TComponent>(parameters)).ToHtmlString());
    }
}
