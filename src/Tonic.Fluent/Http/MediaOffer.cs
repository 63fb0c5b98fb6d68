using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Http;

/// <summary>A media type that a route provides or accepts.</summary>
internal sealed class MediaOffer : Offer
{
    public static readonly MediaOffer Json = Parse("application/json")!;
    public static readonly MediaOffer Html = Parse("text/html")!;

    /// <summary>What a JSON parameter binds: <c>application/json</c> and any <c>+json</c> type.</summary>
    public static readonly MediaOffer AnyJson = new("application/json", "application", "json", []) { TakesSuffix = true };

    private readonly string _type;
    private readonly string _subtype;
    private readonly (string Name, string Value)[] _parameters;

    private MediaOffer(string text, string type, string subtype, (string, string)[] parameters)
        : base(text)
    {
        (_type, _subtype, _parameters) = (type, subtype, parameters);
        Essence = $"{type}/{subtype}";
        ContentType = subtype.Contains('*') ? null : IsText(Essence) ? $"{text}; charset=utf-8" : text;
    }

    /// <summary>In lower case and without parameters.</summary>
    public string Essence { get; }

    /// <summary>The header for a response; null for a range such as <c>image/*</c>.</summary>
    public string? ContentType { get; private init; }

    public string? Charset { get; private init; }

    private bool TakesSuffix { get; init; }

    public static bool IsJson(string essence) =>
        essence is "application/json" or "text/json" || essence.EndsWith("+json", StringComparison.Ordinal);

    public static bool IsText(string essence) =>
        essence.StartsWith("text/", StringComparison.Ordinal) || IsJson(essence) || essence.EndsWith("+xml", StringComparison.Ordinal)
        || essence is "application/xml" or "application/javascript" or "application/yaml" or "application/x-ndjson";

    /// <summary>The essence of a <c>Content-Type</c>, or null if it has none.</summary>
    public static string? EssenceOf(ReadOnlySpan<char> contentType) =>
        HeaderSyntax.Take(ref contentType, ';') is var essence && MediaRange.TryParse(essence, out _)
            ? essence.ToString().ToLowerInvariant()
            : null;

    public static MediaOffer? Parse(string? written)
    {
        if (!MediaTypeHeaderValue.TryParse(written, out var parsed) || !AreSound(parsed.Parameters) || !System.Text.Ascii.IsValid(written)
            || !MediaRange.TryParse(parsed.MediaType, out _) || written!.Any(char.IsControl))
        {
            return null;
        }

        var (type, subtype) = (parsed.Type.Value!.ToLowerInvariant(), parsed.SubType.Value!.ToLowerInvariant());
        var parameters = parsed.Parameters
            .Where(parameter => !parameter.Name.Equals("charset", StringComparison.OrdinalIgnoreCase)).ToArray();
        var text = string.Join("; ", parameters.Select(parameter => parameter.ToString()).Prepend($"{type}/{subtype}"));
        var values = parameters.Select(parameter => (parameter.Name.Value!, HeaderUtilities.RemoveQuotes(parameter.Value).ToString()));
        return new(text, type, subtype, [.. values])
        {
            Charset = HeaderUtilities.RemoveQuotes(parsed.Charset).Value,
        };
    }

    /// <summary>The score of a route with no list.</summary>
    public static long RateNoList(StringValues accept)
    {
        var asked = false;
        for (var entries = new Preferences(accept); entries.MoveNext();)
        {
            if (MediaRange.TryParse(entries.Range, out var range))
            {
                asked = true;
                if (range.Type is "*")
                {
                    return Score.Of(entries.Weight, Score.NoList, 0);
                }
            }
        }

        return Score.Of(asked ? 0 : Preferences.FullWeight, Score.NoList, 0);
    }

    public override long Rate(StringValues header)
    {
        var (asked, closest, score, inside) = (false, -1, Score.Refused, Score.Refused);
        for (var entries = new Preferences(header); entries.MoveNext();)
        {
            if (!MediaRange.TryParse(entries.Range, out var range))
            {
                continue;
            }

            asked = true;
            var specificity = Specificity(range, entries.Parameters);
            var rated = specificity < 0 || entries.Weight == 0 ? Score.Refused : Score.Of(entries.Weight, specificity, entries.Order);

            // An offer that is itself a range can satisfy any entry inside it.
            if (ContentType is null && range.Type is not "*" && (_type == "*" || range.Subtype is not "*"))
            {
                inside = Math.Max(inside, rated);
            }
            else if (specificity > closest)
            {
                (closest, score) = (specificity, rated);
            }
        }

        return asked ? Math.Max(score, inside) : Score.Unasked;
    }

    /// <summary>How exactly it names a request's <c>Content-Type</c>, from 1 for <c>*/*</c> upwards; -1 if it does not.</summary>
    public int Exactness(ReadOnlySpan<char> contentType)
    {
        if (!MediaRange.TryParse(HeaderSyntax.Take(ref contentType, ';'), out var sent) || sent.Subtype is "*")
        {
            return -1;
        }

        var sameType = sent.Type.Is(_type);
        var agreed = Agreed(contentType);
        return agreed < 0 ? -1
            : sameType && sent.Subtype.Is(_subtype) ? 4 + agreed
            : TakesSuffix && sent.Subtype.EndsWith("+json", StringComparison.OrdinalIgnoreCase) ? 3
            : sameType && NamesSuffixOf(sent.Subtype) ? 3
            : sameType && _subtype == "*" ? 2
            : _type == "*" ? 1
            : -1;
    }

    /// <summary>Each has a value and a name of its own. A weight is the client's to give.</summary>
    private static bool AreSound(IList<NameValueHeaderValue> parameters)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "q" };
        return parameters.All(parameter => parameter.Value.Length > 0 && names.Add(parameter.Name.Value!));
    }

    private int Specificity(MediaRange range, ReadOnlySpan<char> parameters) =>
        Agreed(parameters) is var agreed && agreed < 0 ? -1
        : range.Type is "*" ? Score.Wildcard
        : _type != "*" && !range.Type.Is(_type) ? -1
        : range.Subtype is "*" ? Score.Named
        : _subtype == "*" || range.Subtype.Is(_subtype) || NamesSuffixOf(range.Subtype) ? Score.Named + 1 + agreed
        : -1;

    /// <summary>As <c>*+json</c> does for <c>ld+json</c>.</summary>
    private bool NamesSuffixOf(ReadOnlySpan<char> subtype) =>
        _subtype is ['*', '+', ..] && subtype.EndsWith(_subtype.AsSpan(1), StringComparison.OrdinalIgnoreCase);

    /// <summary>How many of this offer's parameters the client repeats; -1 if it contradicts one.</summary>
    private int Agreed(ReadOnlySpan<char> parameters)
    {
        var agreed = 0;
        foreach (var (name, value) in _parameters)
        {
            if (HeaderSyntax.TryGetParameter(parameters, name, out var theirs))
            {
                if (!theirs.Is(value))
                {
                    return -1;
                }

                agreed++;
            }
        }

        return agreed;
    }
}
