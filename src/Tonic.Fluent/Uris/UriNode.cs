namespace Tonic.Fluent.Uris;

/// <summary>The syntax tree that every notation is parsed to.</summary>
internal abstract record UriNode
{
    public sealed record Slash : UriNode;

    public sealed record Text(string Value, bool IgnoreCase) : UriNode;

    /// <summary>One character out of a class, kept as its regex source.</summary>
    public sealed record CharSet(string Source, bool HasSlash) : UriNode;

    public sealed record Placeholder(UriCapture Capture, bool SpansSegments) : UriNode;

    /// <summary>Rails brackets or an optional placeholder, with its separator. A <c>/{template?}</c> is optional only at the end.</summary>
    public sealed record OptionalPart(UriNode[] Body, bool OnlyAtEnd = false) : UriNode;

    /// <summary>A regex group. <c>Open</c> is how it starts when it does not capture, such as <c>(?:</c> or <c>(?=</c>.</summary>
    public sealed record Group(string Open, UriNode[][] Branches, UriCapture? Capture) : UriNode
    {
        public const string Plain = "(?:";

        public bool IsLookaround => Open is "(?=" or "(?!" or "(?<=" or "(?<!";
    }

    public sealed record Repeat(UriNode Body, int Min, int? Max, bool Lazy) : UriNode;

    /// <summary>Regex source that takes no text: an anchor or a change of options.</summary>
    public sealed record ZeroWidth(string Source) : UriNode;

    public sealed record Backreference(UriCapture Target) : UriNode;
}
