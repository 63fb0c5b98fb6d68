namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads the items of a list of strings.</summary>
internal sealed class StringParser : TextParser
{
    public static StringParser Instance { get; } = new();

    public override string Expected => "text";

    public override ParseResult Parse(string text) => new(text);
}
