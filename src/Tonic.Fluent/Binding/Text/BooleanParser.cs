using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads <c>true</c>, <c>1</c>, <c>on</c>, <c>yes</c> and their opposites, in any letter case.</summary>
internal sealed class BooleanParser : TextParser
{
    private static readonly object True = true;
    private static readonly object False = false;

    public override string Expected => "true or false";

    public override TextParseResult Parse(string text)
    {
        if (bool.TryParse(text, out var value))
        {
            return new(value ? True : False);
        }

        var word = text.AsSpan().Trim();
        if (Is(word, "1") || Is(word, "on") || Is(word, "yes"))
        {
            return new(True);
        }

        return Is(word, "0") || Is(word, "off") || Is(word, "no") ? new(False) : TextParseResult.Refused(Expected);
    }

    /// <summary>A form often has a hidden <c>false</c> beside a checkbox, so that something is sent when it is not ticked.</summary>
    public override object? Combine(object first, object second, InputLocation location)
    {
        if (location == InputLocation.Form)
        {
            return (bool)first ? first : second;
        }

        return base.Combine(first, second, location);
    }

    private static bool Is(ReadOnlySpan<char> word, string known) => word.Equals(known, StringComparison.OrdinalIgnoreCase);
}
