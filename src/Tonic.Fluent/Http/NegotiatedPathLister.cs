using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>Lists the paths that spell a client's preferences as suffixes.</summary>
internal static class NegotiatedPathLister
{
    private const int MaxOfEach = 8;

    public static List<string> Build(string path, StringValues accept, StringValues acceptLanguage, Func<string, string?> extensionOf)
    {
        var formats = Best(accept, extensionOf);
        var languages = Best(acceptLanguage, range => LanguageOffer.Parse(range)?.Text);
        return
        [
            .. formats.SelectMany(format => languages.Select(language => $"{path}.{format}.{language}").Append($"{path}.{format}")),
            .. languages.Select(language => $"{path}.{language}"),
            path,
        ];
    }

    private static string[] Best(StringValues header, Func<string, string?> suffixOf)
    {
        List<(string Suffix, int Weight)> named = [];
        for (var entries = new AcceptHeaderReader(header); entries.MoveNext();)
        {
            if (entries.Weight > 0 && suffixOf(entries.Range.ToString()) is { } suffix)
            {
                named.Add((suffix, entries.Weight));
            }
        }

        return [.. named.OrderByDescending(entry => entry.Weight).Select(entry => entry.Suffix)
            .Distinct(StringComparer.OrdinalIgnoreCase).Take(MaxOfEach)];
    }
}
