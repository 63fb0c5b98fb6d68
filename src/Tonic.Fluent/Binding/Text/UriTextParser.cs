using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads a <see cref="Uri"/>, absolute or relative.</summary>
internal sealed class UriTextParser : TextParser
{
    public override string Expected => "a URI";

    public override TextParseResult Parse(string text) =>
        Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out var uri) ? new(uri) : TextParseResult.Refused(Expected);

    /// <summary><see cref="Uri.Equals(object)"/> overlooks the user and the fragment.</summary>
    public override object? Combine(object first, object second, InputLocation location) =>
        first.ToString() == second.ToString() ? first : null;
}
