using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Tonic.Fluent.Explorer;

/// <summary>Markup made from an interpolated string, in which whatever is put in is escaped unless it is markup already.</summary>
[InterpolatedStringHandler]
internal sealed class SafeHtml(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (formattedCount * 16));

    public string Markup => _markup.ToString();

    /// <summary>For where the compiler would make a string of it, such as a branch of <c>?:</c>.</summary>
    public static SafeHtml Of(SafeHtml markup) => markup;

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(string? text) => _markup.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(int? number) => _markup.Append(number?.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(SafeHtml? markup) => _markup.Append(markup?._markup);

    public void AppendFormatted(IEnumerable<SafeHtml?> markup)
    {
        foreach (var each in markup)
        {
            AppendFormatted(each);
        }
    }
}
