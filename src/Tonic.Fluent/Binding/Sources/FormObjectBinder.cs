using Tonic.Fluent.Binding.Forms;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter with the object that a form's fields describe.</summary>
internal sealed class FormObjectBinder(HandlerParameter parameter, int slot, AbsentValuePolicy absence, FormObjectMapper mapper)
    : SyncParameterBinder(parameter, slot, absence.FaultsFor(MissingValueMessages.FormObject(parameter.Name)))
{
    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form) => mapper.Bind(form!);
}
