using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Words the faults of texts. A header can hold a secret, so nothing of its value is repeated.</summary>
internal static class TextFaultMessages
{
    public static InputFault Refused(TextParseResult refusal, string text, InputLocation location, string name)
    {
        if (location == InputLocation.Header)
        {
            return new(location, name, $"It must be {refusal.Expected}.", $"What the header holds is not a valid value for {name}.");
        }

        var quoted = Quote(text);
        var detail = refusal.PlainForms is null
            ? $"It must be {refusal.Expected}, but it is {quoted}."
            : $"It must be written as {string.Join(" or ", refusal.PlainForms)}, since {quoted} has more than one reading.";
        return new(location, name, detail, $"{quoted} is not a valid value for {name}.");
    }

    /// <summary>The summary names the bounds too, as it does when a value that did bind is outside them.</summary>
    public static InputFault RefusedWithBounds(string expected, string text, InputLocation location, string name)
    {
        var fault = Refused(TextParseResult.Refused(expected), text, location, name);
        return location == InputLocation.Header ? fault : fault with { Summary = $"{name} must be {expected}, but it is {Quote(text)}." };
    }

    public static InputFault Contradictory(string first, string second, InputLocation location, string name)
    {
        var detail = location == InputLocation.Header
            ? "It must have one value, but it has several."
            : $"It must have one value, but it is both {Quote(first)} and {Quote(second)}.";
        return new(location, name, detail, $"{name} takes one value, but was sent with different ones.");
    }

    private static string Quote(string text) => $"\"{TextExcerpt.Of(text)}\"";
}
