namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads a type whose texts never have two readings.</summary>
/// <param name="expected">What a client has to send.</param>
/// <param name="parse">Gives null for a text that it refuses.</param>
internal sealed class DelegateTextParser(string expected, Func<string, object?> parse) : TextParser
{
    public override string Expected => expected;

    public override TextParseResult Parse(string text)
    {
        var value = parse(text);
        return value is null ? TextParseResult.Refused(expected) : new(value);
    }
}
