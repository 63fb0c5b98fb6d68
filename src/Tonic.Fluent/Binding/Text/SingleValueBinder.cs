using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Binds one value of any type but a string. Repeats must agree, or be of a kind that the parser combines.</summary>
/// <param name="parser">Reads each text.</param>
/// <param name="bounds">What a validation rule will ask of the value, such as <c>from 1 to 9</c>, for a refusal to name.</param>
internal sealed class SingleValueBinder(TextParser parser, string? bounds = null) : TextBinder
{
    public override string Expected => parser.Expected;

    public SingleValueBinder WithBounds(string ruleBounds) => new(parser, ruleBounds);

    public override BindingResult Bind(StringValues sent, InputLocation location, string name)
    {
        object? value = null;
        string? firstText = null;
        var count = sent.Count;
        for (var i = 0; i < count; i++)
        {
            var text = sent[i];
            if (string.IsNullOrEmpty(text) || text == firstText)
            {
                continue;
            }

            var reading = parser.Parse(text);
            if (reading.IsRefused)
            {
                return BindingResult.Failed(bounds is null || reading.PlainForms is not null
                    ? TextFaults.Refused(reading, text, location, name)
                    : TextFaults.RefusedWithBounds($"{Expected} {bounds}", text, location, name));
            }

            if (firstText is null || value is null)
            {
                firstText = text;
                value = reading.Value;
                continue;
            }

            value = reading.Value is null ? value : parser.Combine(value, reading.Value, location);
            if (value is null)
            {
                return BindingResult.Failed(TextFaults.Contradictory(firstText, text, location, name));
            }
        }

        return new(value);
    }
}
