using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>Reads an <c>Idempotency-Key</c>: a string of RFC 9651 or, as most clients send it, the same text without quotes.</summary>
internal static partial class IdempotencyKeyParser
{
    public const string Name = "Idempotency-Key";

    public static readonly InputFault Missing = new(
        InputLocation.Header, Name, "It is required, and must be a new random text for each operation, such as a UUID.",
        $"{Name} is required, and is missing from the headers. Send a new random one, such as a UUID, and the same one with each retry.");

    private const int MaxLength = 255;

    public static bool TryRead(StringValues lines, out string key, [NotNullWhen(false)] out InputFault? fault)
    {
        var sent = lines.Count == 0 ? "" : lines[0]!.Trim();
        var quoted = QuotedString().Match(sent);
        key = quoted.Success ? Escape().Replace(quoted.Groups["text"].Value, "$1") : sent;
        fault = null;
        if (lines.Distinct().Count() > 1)
        {
            fault = Invalid("It must be sent only once.");
        }
        else if (sent.StartsWith('"') && !quoted.Success)
        {
            fault = Invalid("It must be one string in quotes, with a backslash before any quote or backslash in it, or have no quotes.");
        }
        else if (key.Length is 0 or > MaxLength || key.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            fault = Invalid($"It must have 1 to {MaxLength} printable ASCII characters, as a UUID does.");
        }

        return fault is null;
    }

    private static InputFault Invalid(string detail) => new(InputLocation.Header, Name, detail, $"{Name} is not valid. {detail}");

    [GeneratedRegex("""^"(?<text>(?:[^"\\]|\\["\\])*)"$""")]
    private static partial Regex QuotedString();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
