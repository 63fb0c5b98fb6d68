using System.Collections.Immutable;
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

    private MediaTypeOffer(string text, string type, string subtype, ImmutableArray<(string, string)> parameters)
        : base(text)
    {
        Type = type;
        Subtype = subtype;
        Parameters = parameters;
        Essence = $"{type}/{subtype}";
        if (!subtype.Contains('*'))
        {
            ContentType = MediaTypeRules.IsText(Essence) ? $"{text}; charset=utf-8" : text;
        }
    }

    public string Type { get; }

    public string Subtype { get; }

    /// <summary>All but the charset.</summary>
    public ImmutableArray<(string Name, string Value)> Parameters { get; }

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

    public override long Rate(StringValues header) => MediaTypeAcceptRater.Rate(this, header);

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

        var sameType = sent.Type.Is(Type);
        if (sameType && sent.Subtype.Is(Subtype))
        {
            return NamesType + agreed;
        }

        var isJsonKind = TakesSuffix && sent.Subtype.EndsWith("+json", StringComparison.OrdinalIgnoreCase);
        if (isJsonKind || (sameType && NamesSuffixOf(sent.Subtype)))
        {
            return NamesSuffix;
        }

        if (sameType && Subtype == "*")
        {
            return NamesFamily;
        }

        return Type == "*" ? NamesAnything : NoMatch;
    }

    /// <summary>As <c>*+json</c> does for <c>ld+json</c>.</summary>
    public bool NamesSuffixOf(ReadOnlySpan<char> subtype) =>
        Subtype is ['*', '+', ..] && subtype.EndsWith(Subtype.AsSpan(1), StringComparison.OrdinalIgnoreCase);

    /// <summary>How many of this offer's parameters the client repeats; -1 if it contradicts one.</summary>
    public int CountAgreedParameters(ReadOnlySpan<char> parameters)
    {
        var agreed = 0;
        foreach (var (name, value) in Parameters)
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
        Parameters.Length == 0 && !IsRange && contentType.StartsWith(Essence)
        && (contentType.Length == Essence.Length || contentType[Essence.Length] == ';');
}
