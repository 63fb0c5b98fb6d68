using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Http;

/// <summary>A media type that a route provides or accepts.</summary>
internal sealed class MediaTypeOffer : NegotiationOffer
{
    /// <summary>The <see cref="Exactness"/> of a content type that the offer does not take.</summary>
    public const int NoMatch = -1;

    public static readonly MediaTypeOffer Json = Parse("application/json")!;
    public static readonly MediaTypeOffer Html = Parse("text/html")!;

    /// <summary>What a JSON parameter binds: <c>application/json</c> and any <c>+json</c> type.</summary>
    public static readonly MediaTypeOffer AnyJson = new("application/json", "application", "json", []) { TakesSuffix = true };

    // How exactly an offer can name a content type: */*, text/*, application/*+json, or the type itself.
    private const int NamesAnything = 1;
    private const int NamesFamily = 2;
    private const int NamesSuffix = 3;
    private const int NamesType = 4;

    private readonly string _type;
    private readonly string _subtype;
    private readonly (string Name, string Value)[] _parameters;

    private MediaTypeOffer(string text, string type, string subtype, (string, string)[] parameters)
        : base(text)
    {
        _type = type;
        _subtype = subtype;
        _parameters = parameters;
        Essence = $"{type}/{subtype}";
        if (!subtype.Contains('*'))
        {
            ContentType = MediaTypeRules.IsText(Essence) ? $"{text}; charset=utf-8" : text;
        }
    }

    /// <summary>The <c>type/subtype</c>, in lower case and without parameters.</summary>
    public string Essence { get; }

    /// <summary>The header for a response; null for a range such as <c>image/*</c>.</summary>
    public string? ContentType { get; }

    public bool IsRange => ContentType is null;

    public bool IsHtml => Essence == Html.Essence;

    public string? Charset { get; private init; }

    private bool TakesSuffix { get; init; }

    public static MediaTypeOffer? Parse(string? written)
    {
        var isPrintableAscii = !written.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (!isPrintableAscii || !MediaTypeHeaderValue.TryParse(written, out var parsed))
        {
            return null;
        }

        if (!MediaRange.TryParse(parsed.MediaType, out _) || !AreSound(parsed.Parameters))
        {
            return null;
        }

        var type = parsed.Type.Value!.ToLowerInvariant();
        var subtype = parsed.SubType.Value!.ToLowerInvariant();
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
        for (var entries = new AcceptHeaderReader(accept); entries.MoveNext();)
        {
            if (MediaRange.TryParse(entries.Range, out var range))
            {
                asked = true;
                if (range.Type is "*")
                {
                    return AcceptScore.Of(entries.Weight, AcceptScore.NoList, 0);
                }
            }
        }

        return AcceptScore.Of(asked ? 0 : AcceptHeaderReader.FullWeight, AcceptScore.NoList, 0);
    }

    public override long Rate(StringValues header)
    {
        var isAsked = false;
        var closest = -1;
        var closestScore = AcceptScore.Refused;
        var bestInside = AcceptScore.Refused;
        for (var entries = new AcceptHeaderReader(header); entries.MoveNext();)
        {
            if (!MediaRange.TryParse(entries.Range, out var range))
            {
                continue;
            }

            isAsked = true;
            var specificity = Specificity(range, entries.Parameters);
            if (specificity < 0)
            {
                continue;
            }

            var score = entries.Weight == 0 ? AcceptScore.Refused : AcceptScore.Of(entries.Weight, specificity, entries.Order);

            // Of two ranges that are as specific, the one with no parameter that this offer lacks is the closer.
            var closeness = (2 * specificity) + (HasOtherParameters(entries.Parameters) ? 0 : 1);
            if (ContainsRange(range))
            {
                bestInside = Math.Max(bestInside, score);
            }
            else if (closeness > closest)
            {
                closest = closeness;
                closestScore = score;
            }
        }

        return isAsked ? Math.Max(closestScore, bestInside) : AcceptScore.Unasked;
    }

    /// <summary>How exactly it names a request's <c>Content-Type</c>, from 1 for <c>*/*</c> upwards.</summary>
    public int Exactness(ReadOnlySpan<char> contentType)
    {
        if (IsPlainlyNamedBy(contentType))
        {
            return NamesType;
        }

        if (!MediaRange.TryParse(HeaderValueParser.Take(ref contentType, ';'), out var sent) || sent.Subtype is "*")
        {
            return NoMatch;
        }

        var agreed = CountAgreedParameters(contentType);
        if (agreed < 0)
        {
            return NoMatch;
        }

        var sameType = sent.Type.Is(_type);
        if (sameType && sent.Subtype.Is(_subtype))
        {
            return NamesType + agreed;
        }

        var isJsonKind = TakesSuffix && sent.Subtype.EndsWith("+json", StringComparison.OrdinalIgnoreCase);
        if (isJsonKind || (sameType && NamesSuffixOf(sent.Subtype)))
        {
            return NamesSuffix;
        }

        if (sameType && _subtype == "*")
        {
            return NamesFamily;
        }

        return _type == "*" ? NamesAnything : NoMatch;
    }

    /// <summary>Each has a value and a name of its own. A weight is the client's to give.</summary>
    private static bool AreSound(IList<NameValueHeaderValue> parameters)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "q" };
        foreach (var parameter in parameters)
        {
            var isNew = names.Add(parameter.Name.Value!);
            if (!isNew || parameter.Value.Length == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The usual case, which needs no parsing: the header starts with this very type, whose parameters do not matter.</summary>
    private bool IsPlainlyNamedBy(ReadOnlySpan<char> contentType) =>
        _parameters.Length == 0 && !IsRange && contentType.StartsWith(Essence)
        && (contentType.Length == Essence.Length || contentType[Essence.Length] == ';');

    /// <summary>Whether this offer is itself a range with the other inside it, which it can then satisfy whatever else is asked.</summary>
    private bool ContainsRange(MediaRange range) => IsRange && range.Type is not "*" && (_type == "*" || range.Subtype is not "*");

    /// <summary>-1 if the range does not cover this offer.</summary>
    private int Specificity(MediaRange range, ReadOnlySpan<char> parameters)
    {
        var agreed = CountAgreedParameters(parameters);
        if (agreed < 0)
        {
            return -1;
        }

        if (range.Type is "*")
        {
            return AcceptScore.Wildcard;
        }

        if (_type != "*" && !range.Type.Is(_type))
        {
            return -1;
        }

        if (range.Subtype is "*")
        {
            return AcceptScore.Named;
        }

        var namesSubtype = _subtype == "*" || range.Subtype.Is(_subtype) || NamesSuffixOf(range.Subtype);
        return namesSubtype ? AcceptScore.Named + 1 + agreed : -1;
    }

    /// <summary>Whether a range has a parameter, other than its weight, that this offer lacks.</summary>
    private bool HasOtherParameters(ReadOnlySpan<char> parameters)
    {
        while (!parameters.IsEmpty)
        {
            var parameter = HeaderValueParser.Take(ref parameters, ';');
            var name = HeaderValueParser.Take(ref parameter, '=');
            if (!name.IsEmpty && !name.Is("q") && !HasParameter(name))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasParameter(ReadOnlySpan<char> name)
    {
        foreach (var parameter in _parameters)
        {
            if (name.Is(parameter.Name))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>As <c>*+json</c> does for <c>ld+json</c>.</summary>
    private bool NamesSuffixOf(ReadOnlySpan<char> subtype) =>
        _subtype is ['*', '+', ..] && subtype.EndsWith(_subtype.AsSpan(1), StringComparison.OrdinalIgnoreCase);

    /// <summary>How many of this offer's parameters the client repeats; -1 if it contradicts one.</summary>
    private int CountAgreedParameters(ReadOnlySpan<char> parameters)
    {
        var agreed = 0;
        foreach (var (name, value) in _parameters)
        {
            if (HeaderValueParser.TryGetParameter(parameters, name, out var theirs))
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
