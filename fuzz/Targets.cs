using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing.Patterns;
using Tonic.Fluent.Authentication;
using Tonic.Fluent.Http;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Fuzz;

/// <summary>What is done with each input. Any exception is a finding.</summary>
internal static class Targets
{
    private static readonly ParameterPolicyFactory Policies =
        new ServiceCollection().AddLogging().AddRouting().BuildServiceProvider().GetRequiredService<ParameterPolicyFactory>();

    private static readonly string[] MediaTypes = ["application/json", "text/html;v=2", "image/*", "application/*+json", "*/*"];
    private static readonly string[] Languages = ["en", "de-CH"];

    public static Action<string>? Named(string? name) => name switch
    {
        "uri" => Uri,
        "accept" => Accept,
        "etag" => EntityTag,
        "digest" => Digest,
        _ => null,
    };

    /// <summary>The first line is a URI, and the second a path for it.</summary>
    private static void Uri(string text)
    {
        var lines = text.Split('\n', 2);
        var http = new DefaultHttpContext();
        try
        {
            var uri = new UriMatcher(new UriPattern([], UriPatternParser.Parse(lines[0])).Validate(), Policies);
            var coarse = CoarsePatternFactory.Create(uri.Pattern, takesSuffixes: true);
            RoutePattern[] patterns = [EndpointPatternFactory.Create(uri), .. coarse];
            Require(patterns.All(pattern => pattern.PathSegments.Count <= UriPattern.MaxSegments), "A pattern has too many segments.");
            if (uri.Match(http, $"/{lines[^1]}", out var values))
            {
                var given = (values ?? []).ToDictionary(pair => pair.Key, pair => $"{pair.Value}");
                var link = LinkPathBuilder.Build(http, uri, given, decodesSlashes: false) ?? "";
                Require(link.All(character => character is > ' ' and <= '~' and not ('?' or '#')), "A link is not escaped.");
            }
        }
        catch (Exception error) when (error is UriSyntaxException or RegexMatchTimeoutException)
        {
            // These are the answers to a bad URI and to a slow path.
        }
    }

    /// <summary>Each line is a line of the header.</summary>
    private static void Accept(string text)
    {
        var lines = text.Split('\n');
        foreach (var offer in MediaTypes.Select(type => MediaTypeOffer.Parse(type)!))
        {
            Require(offer.Rate(lines) >= AcceptScore.Refused && offer.Exactness(text) >= -1, "A media type's score has overflowed.");
        }

        Require(Languages.All(tag => LanguageOffer.Parse(tag)!.Rate(lines) >= AcceptScore.Refused), "A language's score has overflowed.");
        Require(MediaTypeAcceptRater.RateNoList(lines) > 0 && LanguageOffer.RateNoList(lines) > 0, "A route with no list is refused.");
        var paths = NegotiatedPathLister.Build("/a", lines, lines, _ => "x");
        Require(paths.All(path => path.LastIndexOf('/') == 0), "A suffix holds a slash.");
        Require(MediaTypeOffer.Parse(text) is not { ContentType: not null } own || own.Rate(own.Text) > 0, "An offer refuses itself.");
    }

    /// <summary>The text is tried as a header, and as a version.</summary>
    private static void EntityTag(string text)
    {
        var lines = text.Split('\n');
        var strongly = EntityTags.Contains(lines, "\"a\"", strong: true, anyVariant: false);
        Require(EntityTags.Contains(lines, "\"a\"", strong: false, anyVariant: true) || !strongly, "A strong match is not a weak one.");

        var tag = EntityTags.Format(text, "json");
        Require(tag.All(character => character is > ' ' and <= '~'), "A tag is not escaped.");
        Require(EntityTags.Contains($"\"other\", {tag}", tag, strong: true, anyVariant: false), "A tag does not match itself.");
    }

    private static void Digest(string text) => Require(
        DigestCredentialsParser.TryParse(text, out var credentials, out var fault) ? credentials is not null : fault.Length > 0,
        "There are neither credentials nor a fault.");

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }
}
