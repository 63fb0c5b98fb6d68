using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>
/// Says which routes and scopes are to be read in release 1.0's URI notation, because the newer one makes a mistake of them. Those that
/// share such a URI or such a prefix go with them, so that they still compete with each other and link to each other.
/// </summary>
internal sealed class LegacyNotationFallback(RouteUriParser uris)
{
    private readonly HashSet<ScopeDefinition> _scopes = [];
    private readonly HashSet<string> _shapes = [];

    public bool IsEmpty => _scopes.Count == 0 && _shapes.Count == 0;

    /// <summary>Takes in a scope whose prefix is a mistake, if a newer notation can be the cause.</summary>
    public void Add(ScopeDefinition mistaken) =>
        _scopes.UnionWith(mistaken.Chain.Where(scope => UriPatternParser.HasNewerNotation(scope.Written)));

    /// <summary>Takes in a route that has a mistake, if a newer notation can be the cause.</summary>
    public void Add(RouteDefinition mistaken)
    {
        Add(mistaken.Scope);
        if (mistaken.Uris.Any(UriPatternParser.HasNewerNotation))
        {
            _shapes.UnionWith(LegacyShapesOf(mistaken));
        }
    }

    public UriSyntaxVersion SyntaxOf(ScopeDefinition scope) =>
        scope.Chain.Any(_scopes.Contains) ? UriSyntaxVersion.Release1 : UriSyntaxVersion.Current;

    public UriSyntaxVersion SyntaxOf(RouteDefinition route) =>
        _shapes.Overlaps(LegacyShapesOf(route)) ? UriSyntaxVersion.Release1 : SyntaxOf(route.Scope);

    private IEnumerable<string> LegacyShapesOf(RouteDefinition route) =>
        route.Uris.Select(uri => uris.ShapeOf(route.Scope, uri, UriSyntaxVersion.Release1)).OfType<string>();
}
