using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter with all of a form's fields, or all of its files.</summary>
internal sealed class FormCollectionBinder(HandlerParameter parameter, int slot) : SyncParameterBinder(parameter, slot)
{
    public static bool CanBind(Type type) => type == typeof(IFormCollection) || type == typeof(IFormFileCollection);

    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form) =>
        Parameter.Type == typeof(IFormCollection) ? new(form) : new(form!.Files);
}
