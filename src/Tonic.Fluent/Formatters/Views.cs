using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Formatters;

/// <summary>Renders a Razor component as a static page.</summary>
internal static class Views
{
    public static async Task WriteAsync(HttpResponse response, ViewComponent view, object? model, bool headersOnly)
    {
        var services = response.HttpContext.RequestServices;
        var parameters = model is null ? ParameterView.Empty : ParameterView.FromDictionary(new Dictionary<string, object?> { [ViewComponent.ModelName] = model });
        await using var renderer = new HtmlRenderer(services, services.GetRequiredService<ILoggerFactory>());
        var page = await renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync(view.Type, parameters)).ToHtmlString());
        await WholeBody.WriteAsync(response, page, headersOnly);
    }
}
