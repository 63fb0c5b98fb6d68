using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>What <c>MapTonic</c> or <c>Mount</c> has collected.</summary>
internal sealed class Scope(Scope? parent, string prefix, Conventions conventions)
{
    private UriNode[]? _nodes;

    public Conventions Conventions => conventions;

    public ErrorScope Errors { get; } = new(parent?.Errors);

    /// <summary>The prefixes as written, joined.</summary>
    public string Written { get; } = Join(parent?.Written ?? "", prefix);

    /// <summary>The outermost scope first, and this one last.</summary>
    public IEnumerable<Scope> Chain => (parent?.Chain ?? []).Append(this);

    /// <exception cref="UriSyntaxException">A prefix is not a URI.</exception>
    public UriNode[] Nodes => _nodes ??= [.. parent?.Nodes ?? [], .. UriGrammar.Parse(prefix)];

    public static string Join(string prefix, string uri) =>
        prefix.TrimEnd('/') is not { Length: > 0 } start ? uri
            : uri is "" or "/" ? start
            : uri[0] is '/' or '(' ? start + uri
            : $"{start}/{uri}";
}
