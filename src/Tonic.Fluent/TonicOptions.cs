using System.Globalization;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Formatters.Xml;

namespace Tonic.Fluent;

/// <summary>The settings of <c>AddTonic</c>. They are read once, as the app starts.</summary>
public sealed class TonicOptions
{
    /// <summary>JSON, XML and plain text to begin with. The last that can do a job is used, so one that you add comes first.</summary>
    public IList<IFormatter> Formatters { get; } = [new JsonFormatter(), new XmlFormatter(), new TextFormatter()];

    /// <summary>
    /// Settles a number or a date in a request that has two readings, such as <c>1,250</c> or <c>04/03/2031</c>. Null, the default,
    /// refuses it with a 400. A text that has one reading, as <c>1.250</c> and ISO 8601 dates do, is read alike in every culture.
    /// </summary>
    public CultureInfo? Culture { get; set; }

    /// <summary>The media type that each suffix stands for, such as <c>json</c> for <c>application/json</c>.</summary>
    public IDictionary<string, string> Extensions { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
    {
        ["json"] = "application/json",
        ["xml"] = "application/xml",
        ["html"] = "text/html",
        ["htm"] = "text/html",
        ["xhtml"] = "application/xhtml+xml",
        ["txt"] = "text/plain",
        ["csv"] = "text/csv",
        ["md"] = "text/markdown",
        ["ics"] = "text/calendar",
        ["vcf"] = "text/vcard",
        ["css"] = "text/css",
        ["js"] = "text/javascript",
        ["yaml"] = "application/yaml",
        ["yml"] = "application/yaml",
        ["rss"] = "application/rss+xml",
        ["atom"] = "application/atom+xml",
        ["pdf"] = "application/pdf",
        ["zip"] = "application/zip",
        ["gz"] = "application/gzip",
        ["tar"] = "application/x-tar",
        ["png"] = "image/png",
        ["jpg"] = "image/jpeg",
        ["jpeg"] = "image/jpeg",
        ["gif"] = "image/gif",
        ["webp"] = "image/webp",
        ["svg"] = "image/svg+xml",
        ["ico"] = "image/x-icon",
        ["mp3"] = "audio/mpeg",
        ["mp4"] = "video/mp4",
    };
}
