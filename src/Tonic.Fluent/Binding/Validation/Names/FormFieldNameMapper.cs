using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Binding.Forms;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Validation.Names;

/// <summary>Names the values in a form's object as its fields do: <c>lines[0].qty</c>.</summary>
internal sealed class FormFieldNameMapper(HttpRequest request)
{
    private readonly HashSet<string> _sent = new(
        request.HttpContext.Features.Get<IFormFeature>()?.Form?.Keys ?? [], StringComparer.OrdinalIgnoreCase);

    private bool? _hasBareItems;

    private bool HasBareItems => _hasBareItems ??= _sent.Any(name => name.StartsWith('['));

    /// <summary>Letter case means nothing in a form, so a field that was sent keeps the client's spelling.</summary>
    public string NameOf(HandlerParameter parameter, ValuePath[] steps)
    {
        var type = parameter.Type;
        var name = new StringBuilder(HasPrefix(parameter) ? parameter.Name : "");
        foreach (var step in steps)
        {
            if (step.Name is null)
            {
                name.Append(CultureInfo.InvariantCulture, $"[{step.Index}]");
            }
            else if (PropertyReader.Named(ValidationTypeClassifier.ElementOf(type), step.Name) is { } property)
            {
                name.Append(name.Length > 0 ? "." : "").Append(FormObjectMetadata.FieldNameOf(property));
                type = property.PropertyType;
            }
            else
            {
                break;
            }
        }

        var built = name.ToString();
        return _sent.TryGetValue(built, out var asSent) ? asSent : built;
    }

    /// <summary>A collection's fields may start with the parameter's name: <c>lines[0].qty</c> as well as <c>[0].qty</c>.</summary>
    private bool HasPrefix(HandlerParameter parameter) => !HasBareItems && ValidationTypeClassifier.IsCollection(parameter.Type);
}
