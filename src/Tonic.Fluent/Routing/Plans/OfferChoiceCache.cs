using System.Runtime.CompilerServices;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Remembers which of a route's offers a value of <c>Accept</c> or <c>Accept-Language</c> chooses. A few values make up most traffic.
/// The first ones seen are kept and none is replaced, so clients cannot cause churn.
/// </summary>
internal sealed class OfferChoiceCache(Func<StringValues, OfferChoice> choose)
{
    private const int MaxEntries = 8;
    private const int MaxHeaderLength = 256;

    private InlineArray8<Entry?> _entries;

    public OfferChoice Choose(StringValues header)
    {
        if (header.Count != 1 || header[0] is not { Length: <= MaxHeaderLength } line)
        {
            return choose(header);
        }

        for (var i = 0; i < MaxEntries; i++)
        {
            var entry = _entries[i] ?? Add(i, line);
            if (entry.Header == line)
            {
                return entry.Choice;
            }
        }

        return choose(header);
    }

    private Entry Add(int index, string header)
    {
        var entry = new Entry(header, choose(header));
        _entries[index] = entry;
        return entry;
    }

    private sealed record Entry(string Header, OfferChoice Choice);
}
