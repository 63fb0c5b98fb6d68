namespace Tonic.Fluent.Binding.Text;

/// <summary>What a parser has made of one text: a value, or a refusal.</summary>
/// <param name="Value">Null beside a refusal.</param>
/// <param name="Expected">For a refusal, what would do, such as <c>a whole number</c>. It repeats nothing of the text.</param>
/// <param name="PlainForms">For a text that has several readings, how to write each of them.</param>
internal readonly record struct TextParseResult(object? Value, string? Expected = null, IReadOnlyList<string>? PlainForms = null)
{
    public bool IsRefused => Expected is not null;

    public static TextParseResult Refused(string expected) => new(Value: null, expected);

    public static TextParseResult Ambiguous(string expected, IReadOnlyList<string> plainForms) => new(Value: null, expected, plainForms);
}
