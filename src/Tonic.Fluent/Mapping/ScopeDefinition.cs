using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>What <c>MapTonic</c> or <c>Mount</c> has collected.</summary>
internal sealed class ScopeDefinition(ScopeDefinition? parent, string prefix, ConventionList conventions)
{
    private readonly Dictionary<UriSyntaxVersion, UriNode[]> _nodes = [];

    public ConventionList Conventions => conventions;

    /// <summary>The answers that were given to this very scope.</summary>
    public ErrorHandlers OwnErrorHandlers { get; set; } = ErrorHandlers.Empty;

    public ErrorHandlers ErrorHandlers => parent is null ? OwnErrorHandlers : OwnErrorHandlers.Inside(parent.ErrorHandlers);

    /// <summary>The prefixes as written, joined.</summary>
    public string Written { get; } = Join(parent?.Written ?? "", prefix);

    /// <summary>The outermost scope first, and this one last.</summary>
    public IEnumerable<ScopeDefinition> Chain => (parent?.Chain ?? []).Append(this);

    public static string Join(string prefix, string uri)
    {
        var start = prefix.TrimEnd('/');
        if (start.Length == 0)
        {
            return uri;
        }

        if (uri is "" or "/")
        {
            return start;
        }

        return uri[0] is '/' or '(' ? start + uri : $"{start}/{uri}";
    }

    /// <exception cref="UriSyntaxException">A prefix is not a URI.</exception>
    public UriNode[] NodesIn(UriSyntaxVersion syntax)
    {
        if (!_nodes.TryGetValue(syntax, out var nodes))
        {
            nodes = [.. parent?.NodesIn(syntax) ?? [], .. UriPatternParser.Parse(prefix, syntax)];
            _nodes[syntax] = nodes;
        }

        return nodes;
    }
}
