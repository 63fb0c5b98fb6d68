using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>The way from a document's root to the value that is being looked at.</summary>
internal sealed partial class JsonPathBuilder
{
    private static readonly SearchValues<char> NeedsBrackets = SearchValues.Create(". '/\"[]()\t\n\r\f\b\\");

    private readonly List<Step> _steps = [];

    /// <summary>As RFC 6901 writes it, such as <c>/lines/0/price</c>.</summary>
    public string Pointer => string.Concat(_steps.Select(step => $"/{step.Token}"));

    /// <summary>As the serializer writes it after the <c>$</c>, such as <c>.lines[0].price</c>.</summary>
    public string Path
    {
        get
        {
            var path = new StringBuilder();
            foreach (var step in _steps)
            {
                path.Append(step.Accessor);
            }

            return TextExcerpt.Of(path.ToString());
        }
    }

    /// <summary>The place that a <c>JsonException.Path</c> names.</summary>
    public static JsonPathBuilder OfPath(string? path)
    {
        var place = new JsonPathBuilder();
        foreach (Match step in PathStep().Matches(path ?? ""))
        {
            if (int.TryParse(step.Groups["index"].ValueSpan, CultureInfo.InvariantCulture, out var index))
            {
                place.Enter(index);
            }
            else
            {
                place.Enter(step.Groups["name"].Value);
            }
        }

        return place;
    }

    public void Enter(string member) => _steps.Add(new(member, Index: 0));

    public void Enter(int index) => _steps.Add(new(Member: null, index));

    public void Leave() => _steps.RemoveAt(_steps.Count - 1);

    public string PointerTo(string member) => $"{Pointer}/{new Step(member, Index: 0).Token}";

    [GeneratedRegex(@"\G\$?(?:\.(?<name>[^.\[]*)|\[(?<index>[0-9]+)\]|\['(?<name>.*?)'\])", RegexOptions.Singleline)]
    private static partial Regex PathStep();

    private readonly record struct Step(string? Member, int Index)
    {
        // A name can be as long as the body, and fifty faults can share it.
        public string Token =>
            Member is null ? Index.ToString(CultureInfo.InvariantCulture) : TextExcerpt.Of(Member).Replace("~", "~0").Replace("/", "~1");

        public string Accessor => Member switch
        {
            null => $"[{Token}]",
            _ when Member.AsSpan().ContainsAny(NeedsBrackets) => $"['{TextExcerpt.Of(Member)}']",
            _ => $".{TextExcerpt.Of(Member)}",
        };
    }
}
