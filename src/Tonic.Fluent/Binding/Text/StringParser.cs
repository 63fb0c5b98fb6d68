namespace Tonic.Fluent.Binding.Text;

/// <summary>Takes a text as it is: a list's item, a form object's member or a dictionary's key.</summary>
internal sealed class StringParser : TextParser
{
    public static StringParser Instance { get; } = new();

    public override string Expected => "text";

    public override TextParseResult Parse(string text) => new(text);
}
