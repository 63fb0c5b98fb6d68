using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>What <c>MapTonic</c> or <c>Mount</c> has collected.</summary>
internal sealed class ScopeDefinition(ScopeDefinition? parent, string prefix, ConventionList conventions)
{
    private readonly Dictionary<UriNotation, UriNode[]> _nodes = [];

    public ConventionList Conventions => conventions;

    /// <summary>The answers that were given to this very scope.</summary>
    public ErrorHandlers OwnErrors { get; set; } = ErrorHandlers.Empty;

    public ErrorHandlers Errors => parent is null ? OwnErrors : OwnErrors.Inside(parent.Errors);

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
    public UriNode[] NodesIn(UriNotation notation)
    {
        if (!_nodes.TryGetValue(notation, out var nodes))
        {
            nodes = [.. parent?.NodesIn(notation) ?? [], .. UriPatternParser.Parse(prefix, notation)];
            _nodes[notation] = nodes;
        }

        return nodes;
    }
}
