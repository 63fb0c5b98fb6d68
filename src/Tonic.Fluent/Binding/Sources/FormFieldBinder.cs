using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Forms;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter from a form's field, or a list from fields with an index.</summary>
/// <param name="parameter">What is filled.</param>
/// <param name="slot">Its place among a call's values.</param>
/// <param name="absence">What a missing field means.</param>
/// <param name="converter">Reads the field.</param>
/// <param name="indexedItems">Fills a list that the form has no field for; null if nothing else can.</param>
internal sealed class FormFieldBinder(
    HandlerParameter parameter, int slot, AbsentValuePolicy absence, TextConverter converter, FormObjectMapper? indexedItems)
    : TextSourceBinderBase(parameter, slot, absence, converter, InputLocation.Form)
{
    private static readonly BindingResult Unticked = new(false);

    private readonly bool _isCheckbox = parameter.IsCheckbox;

    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form)
    {
        var sent = ListName is null ? form![Name] : StringValues.Concat(form![Name], form[ListName]);
        if (sent.Count == 0 && indexedItems is not null && form.Keys.Any(IsIndexedItem))
        {
            var indexed = indexedItems.Bind(form);
            return indexed == BindingResult.Absent ? Parse(sent) : indexed;
        }

        var result = Parse(sent);
        return _isCheckbox && result == BindingResult.Absent ? Unticked : result;
    }

    /// <summary>Minimal APIs fill a list, but not an array, from items that have no name.</summary>
    private bool IsIndexedItem(string key) =>
        key.StartsWith($"{Name}[", StringComparison.OrdinalIgnoreCase) || (key.StartsWith('[') && !Parameter.Type.IsArray);
}
