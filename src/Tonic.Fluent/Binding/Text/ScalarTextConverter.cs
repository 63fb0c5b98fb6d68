using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Converts texts to one value of any type but a string. Repeats must agree, or be of a kind that the parser combines.</summary>
/// <param name="parser">Reads each text.</param>
/// <param name="bounds">What a validation rule will ask of the value, such as <c>from 1 to 9</c>, for a refusal to name.</param>
internal sealed class ScalarTextConverter(TextParser parser, string? bounds = null) : TextConverter
{
    public override string Expected => parser.Expected;

    public ScalarTextConverter WithBounds(string ruleBounds) => new(parser, ruleBounds);

    public override BindingResult Convert(StringValues sent, InputLocation location, string name)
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

            var parsed = parser.Parse(text);
            if (parsed.IsRefused)
            {
                return BindingResult.Failed(FaultOf(parsed, text, location, name));
            }

            // A type's own TryParse may accept a text and give null.
            if (parsed.Value is null)
            {
                continue;
            }

            if (value is null)
            {
                firstText = text;
                value = parsed.Value;
                continue;
            }

            var combined = parser.Combine(value, parsed.Value, location);
            if (combined is null)
            {
                return BindingResult.Failed(TextFaultMessages.Contradictory(firstText!, text, location, name));
            }

            value = combined;
        }

        return new(value);
    }

    private InputFault FaultOf(TextParseResult refusal, string text, InputLocation location, string name)
    {
        var isAmbiguous = refusal.PlainForms is not null;
        return bounds is null || isAmbiguous
            ? TextFaultMessages.Refused(refusal, text, location, name)
            : TextFaultMessages.RefusedWithBounds($"{Expected} {bounds}", text, location, name);
    }
}
