using System.Text;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Rates a URI with a digit for each segment, and one for its end. In ordinal order, the more specific URI comes first.</summary>
internal static class UriSpecificity
{
    /// <summary>A URI that ends beats one that agrees with it so far and may go on.</summary>
    private const char End = '0';
    private const char Literal = '1';
    private const char MixedOrConstrained = '2';
    private const char Parameter = '3';
    private const char ConstrainedSpan = '4';
    private const char Span = '5';

    /// <summary>After a span it is the URI that goes on which wins: <c>/*path/edit</c> beats <c>/*path</c>.</summary>
    private const char EndAfterSpan = '6';

    public static string Of(UriNode[] nodes)
    {
        var fullest = nodes.SelectMany(WithOptionalSegments).ToArray();
        var digits = new StringBuilder();
        foreach (var piece in fullest.SplitAtSegments())
        {
            digits.Append(DigitOf(piece));
        }

        var endsInSpan = digits is [.., ConstrainedSpan or Span];
        return digits.Append(endsInSpan ? EndAfterSpan : End).ToString();
    }

    /// <summary>An optional segment is rated as if it were required.</summary>
    private static IEnumerable<UriNode> WithOptionalSegments(UriNode node) =>
        node is OptionalPart optional && optional.AlwaysStartsWithSlash() ? optional.Body.SelectMany(WithOptionalSegments) : [node];

    private static char DigitOf(UriNode[] piece) => piece switch
    {
        [Slash, Text] => Literal,
        [Slash, Placeholder { SpansSegments: false, Capture.Policies.Count: 0 }] => Parameter,
        [Slash, Placeholder { SpansSegments: true, Capture.Policies.Count: > 0 }] => ConstrainedSpan,
        _ => piece.MaxSlashes() > 1 ? Span : MixedOrConstrained,
    };
}
