using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>
/// The endpoints of one <c>MapTonic</c>. ASP.NET Core asks for them several times, for routing, links, authorization and OpenAPI, so
/// they are built once and kept.
/// </summary>
internal sealed class RouteDataSource(IEndpointRouteBuilder owner, Func<int> nextSequence) : EndpointDataSource, IMappingStartupReport
{
    private readonly Lock _lock = new();
    private readonly List<ScopeDefinition> _scopes = [];
    private readonly List<RouteDefinition> _definitions = [];
    private readonly List<string> _earlyMistakes = [];
    private BuildResult? _built;
    private bool _isFrozen;

    public override IReadOnlyList<Endpoint> Endpoints =>
        GetGroupedEndpoints(new() { Prefix = RoutePatternFactory.Parse(""), ApplicationServices = owner.ServiceProvider });

    public IReadOnlyList<string> Mistakes => _built?.Mistakes ?? [];

    public IReadOnlyList<string> Warnings => _built is null ? [] : [.. _built.Warnings, .. RouteWarningChecks.Find(_built.Routes, owner)];

    public IReadOnlyList<(UriMatcher Paths, ErrorHandlers Errors)> NotFoundScopes => _built?.NotFoundScopes ?? [];

    public ScopeDefinition AddScope(ScopeDefinition? parent, string prefix)
    {
        BeforeChange();
        _scopes.Add(new(parent, prefix, new(BeforeChange)));
        return _scopes[^1];
    }

    public RouteDefinition AddRoute(ScopeDefinition scope, string method, string uri)
    {
        BeforeChange();
        _definitions.Add(new(scope, method, uri, nextSequence(), BeforeChange));
        return _definitions[^1];
    }

    /// <summary>Keeps a mistake that belongs to no route until the others are reported.</summary>
    public void Report(string mistake)
    {
        BeforeChange();
        _earlyMistakes.Add(mistake);
    }

    /// <summary>Called before each change to the mapping.</summary>
    public void BeforeChange()
    {
        if (_isFrozen)
        {
            throw new InvalidOperationException(
                "The app has started, so its mapping cannot change. Map routes and add conditions before it runs.");
        }

        _built = null;
    }

    public void Freeze() => _isFrozen = true;

    public override IChangeToken GetChangeToken() => NullChangeToken.Singleton;

    public override IReadOnlyList<Endpoint> GetGroupedEndpoints(RouteGroupContext context)
    {
        // A group makes a new context each time, and only ever adds conventions.
        var conventions = context.Conventions.Count + context.FinallyConventions.Count;
        lock (_lock)
        {
            // Some libraries add one each time they ask. Once the app runs, all must get the same routes nonetheless.
            if (_built is null || (!_isFrozen && _built.GroupConventions != conventions))
            {
                _built = Build(context, conventions);
            }

            return _built.Endpoints;
        }
    }

    private BuildResult Build(RouteGroupContext group, int conventions)
    {
        var factory = new RouteFactory(group, legacy: null);
        var current = Build(factory, conventions);
        if (factory.Fallback.IsEmpty)
        {
            return current;
        }

        // What only the newer notations make a mistake started under release 1.0. It keeps that meaning, with a warning.
        var legacy = Build(new RouteFactory(group, factory.Fallback), conventions);
        var warnings = current.Mistakes.ConvertAll(mistake => $"{mistake} Until then, the URI means what it meant in release 1.0.");
        return legacy.Mistakes.Count == 0 ? legacy with { Warnings = warnings } : current;
    }

    private BuildResult Build(RouteFactory factory, int conventions)
    {
        List<Route> routes = [.. _definitions.SelectMany(factory.Create).Where(MayBeServed)];
        List<Endpoint> endpoints = [.. routes.SelectMany(CoarseEndpointFactory.EndpointsFor)];
        List<(UriMatcher, ErrorHandlers)> notFound = [];
        foreach (var scope in _scopes.Where(scope => scope.OwnErrorHandlers.ByStatus.ContainsKey(StatusCodes.Status404NotFound)))
        {
            if (factory.PathsUnder(scope) is { } paths)
            {
                notFound.Add((paths, scope.ErrorHandlers));
            }
        }

        return new(routes, endpoints, [.. _earlyMistakes, .. factory.Mistakes], Warnings: [], notFound, conventions);
    }

    /// <summary>A route that only answered 404 would still give itself away to OPTIONS and to other methods.</summary>
    private bool MayBeServed(Route route) => !route.IsConfidential || route.RequiresUser
        || owner.ServiceProvider.GetService<IHostEnvironment>()?.IsDevelopment() == true;

    private sealed record BuildResult(
        List<Route> Routes,
        List<Endpoint> Endpoints,
        List<string> Mistakes,
        List<string> Warnings,
        List<(UriMatcher, ErrorHandlers)> NotFoundScopes,
        int GroupConventions);
}
