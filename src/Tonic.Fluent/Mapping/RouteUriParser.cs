using Tonic.Fluent.Binding;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>Parses the URIs of one group's routes, each behind the prefixes of the group and of its scopes.</summary>
internal sealed class RouteUriParser(RouteGroupContext group)
{
    private const string AnyRest = "/(?s:.)*";

    private readonly ParameterPolicyFactory _policies = group.ApplicationServices.GetRequiredService<ParameterPolicyFactory>();
    private readonly UriNode[] _groupPrefix = RoutePatternConverter.From(group.Prefix);

    /// <summary>A regex group that has no name is named for the handler's parameter that takes it.</summary>
    /// <exception cref="UriSyntaxException">The URI or a prefix is a mistake.</exception>
    public UriMatcher MatcherOf(RouteDefinition definition, string uri, UriSyntaxVersion syntax, HandlerDescriptor? handler)
    {
        var pattern = PatternOf(definition.Scope, uri, syntax).Validate();
        var named = pattern.Captures.Select(capture => capture.Name).ToArray();
        if (handler is null || !named.Contains(null))
        {
            return new(pattern, _policies);
        }

        var binding = new RouteBindingContext(group.ApplicationServices, definition.Method, [.. named.OfType<string>()]);
        return new(pattern, _policies, ParameterInspector.NamesForGroups(handler.Parameters, binding));
    }

    /// <exception cref="UriSyntaxException">A prefix is a mistake.</exception>
    public UriMatcher MatcherOfPathsUnder(ScopeDefinition scope, UriSyntaxVersion syntax) =>
        new(PatternOf(scope, AnyRest, syntax), _policies);

    /// <summary>The URI's shape in each notation that can read it. Lazy, since only a repeated name needs them.</summary>
    public IEnumerable<string> ShapesOf(ScopeDefinition scope, string uri) =>
        Enum.GetValues<UriSyntaxVersion>().Select(syntax => ShapeOf(scope, uri, syntax)).OfType<string>();

    /// <summary>The URI as it was written, prefixes included.</summary>
    public string TextOf(ScopeDefinition scope, string uri) =>
        ScopeDefinition.Join(group.Prefix.RawText ?? "", ScopeDefinition.Join(scope.Written, uri));

    /// <summary>Null if this notation cannot read the URI.</summary>
    public string? ShapeOf(ScopeDefinition scope, string uri, UriSyntaxVersion syntax)
    {
        try
        {
            return PatternOf(scope, uri, syntax).Shape;
        }
        catch (UriSyntaxException)
        {
            return null;
        }
    }

    private UriPattern PatternOf(ScopeDefinition scope, string uri, UriSyntaxVersion syntax) =>
        new([.. _groupPrefix, .. scope.NodesIn(syntax)], UriPatternParser.Parse(uri, syntax)) { SyntaxVersion = syntax };
}
