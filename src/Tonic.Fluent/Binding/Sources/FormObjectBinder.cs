using Tonic.Fluent.Binding.Forms;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter with the object that a form's fields describe.</summary>
internal sealed class FormObjectBinder(HandlerParameter parameter, int slot, AbsentValuePolicy absence, FormObjectMapper mapper)
    : ImmediateBinder(parameter, slot, absence.FaultsFor(MissingValues.FormObject(parameter.Name)))
{
    public override BindingResult Read(RouteCall call, IFormCollection? form) => mapper.Bind(form!);
}
