namespace Tonic.Fluent.Model;

/// <summary>A Razor component that renders a value.</summary>
/// <param name="Type">The component.</param>
/// <param name="ModelType">Null if the component has no such parameter.</param>
/// <param name="RenderAsync">Carried here, so that an app without views never refers to the renderer, which cannot be trimmed.</param>
internal sealed record RazorViewDescriptor(Type Type, Type? ModelType, Func<HttpContext, object?, Task<string>> RenderAsync)
{
    public const string ModelName = "Model";
}
