namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads a <see cref="Guid"/> in any of its formats.</summary>
internal sealed class GuidParser : TextParser
{
    public override string Expected => "a UUID such as 0f8fad5b-d9cb-469f-a165-70867728950e";

    public override TextParseResult Parse(string text) =>
        Guid.TryParse(text, out var value) ? new(value) : TextParseResult.Refused(Expected);

    /// <summary>The format <c>{0x…,0x…}</c> has commas of its own.</summary>
    public override string[] Split(string text) => Guid.TryParse(text, out _) ? [text] : text.Split(',');
}
