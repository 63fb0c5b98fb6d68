using Tonic.Fluent.Http;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>Freezes what was written into routes, and collects the mistakes.</summary>
/// <param name="group">What is around the routes.</param>
/// <param name="legacy">Null to read all URIs in today's notation.</param>
internal sealed class RouteFactory(RouteGroupContext group, LegacyNotationFallback? legacy)
{
    private readonly IServiceProvider _services = group.ApplicationServices;
    private readonly RouteUriParser _uris = new(group);
    private readonly EndpointNameDeduplicator _names = new();

    public List<string> Mistakes { get; } = [];

    /// <summary>What might have no mistake in release 1.0's notation.</summary>
    public LegacyNotationFallback Fallback => field ??= new(_uris);

    /// <summary>A route for each URI that is fit to be one.</summary>
    public IEnumerable<Route> Create(RouteDefinition definition) =>
        Create(definition, legacy?.SyntaxOf(definition) ?? UriSyntaxVersion.Current);

    /// <summary>Null if the scope's prefix is a mistake.</summary>
    public UriMatcher? PathsUnder(ScopeDefinition scope)
    {
        try
        {
            return _uris.MatcherOfPathsUnder(scope, legacy?.SyntaxOf(scope) ?? UriSyntaxVersion.Current);
        }
        catch (UriSyntaxException error)
        {
            Mistakes.Add($"Mount {scope.Written}: {error.Message}");
            Fallback.Add(scope);
            return null;
        }
    }

    private List<Route> Create(RouteDefinition definition, UriSyntaxVersion syntax)
    {
        var first = definition.Uris[0];
        var handler = Try(definition, first, () => HandlerOf(definition));
        var uris = definition.Uris.Select(TryParse).ToArray();
        if (handler is null || Array.TrueForAll(uris, uri => uri is null))
        {
            return [];
        }

        string[] pathNames = [.. uris.SelectMany(uri => uri?.Names ?? []).Distinct(StringComparer.OrdinalIgnoreCase)];
        var signature = Try(definition, first, () => HandlerSignature.Of(handler, new(_services, definition.Method, pathNames)));
        if (signature is null)
        {
            return [];
        }

        List<Route> aliases = [];
        foreach (var (written, uri) in definition.Uris.Zip(uris))
        {
            if (uri is null)
            {
                continue;
            }

            var route = Try(definition, written, () => Freeze(definition, written, uri, signature, aliases));
            if (route is not null)
            {
                aliases.Add(route);
                Report(definition, written, RouteMistakeChecks.FindMissingValues(route));
            }
        }

        return aliases;

        UriMatcher? TryParse(string uri) => Try(definition, uri, () => _uris.MatcherOf(definition, uri, syntax, handler));
    }

    private HandlerDescriptor HandlerOf(RouteDefinition definition)
    {
        if (!HeaderValueParser.IsToken(definition.Method) || definition.Method == "*")
        {
            throw new InvalidOperationException(
                $"\"{definition.Method}\" is not a method. Give one token, such as GET or PURGE, to each Map.");
        }

        var handler = definition.Handlers switch
        {
            [var only] => only(),
            [] => throw new InvalidOperationException("it has no handler. End the route with To."),
            _ => throw new InvalidOperationException("it has more than one To. Call Map again for each handler."),
        };
        if (handler.Controller is { } controller
            && _services.GetRequiredService<ControllerActivator>().MistakeIn(controller.Type) is { } mistake)
        {
            throw new InvalidOperationException(mistake);
        }

        return handler;
    }

    private Route Freeze(RouteDefinition definition, string written, UriMatcher uri, HandlerSignature signature, List<Route> aliases)
    {
        var handler = signature.Handler;
        var text = _uris.TextOf(definition.Scope, written);
        var isAlias = aliases.Count > 0;
        var entry = new RouteEndpointDelegate();
        RequestDelegate unwrapped = entry.RunAsync;
        var endpoint = CreateEndpoint(unwrapped, uri, $"HTTP: {definition.Method} {text}");
        var draft = EndpointConventionRunner.Apply(endpoint, group, definition, signature);
        _names.KeepFirst(endpoint, new(_uris.ShapesOf(definition.Scope, written), handler.Controller?.Type), isAlias);
        if (CoarsePatternFactory.Create(uri.Pattern, draft.TakesSuffixes).Any())
        {
            endpoint.Metadata.Add(new SuppressMatchingMetadata());
        }

        RouteFeature[] features = [.. draft.Features.OrderBy(feature => feature.Order)];
        HandlerParameter[] parameters = [.. signature.Parameters, .. features.SelectMany(feature => feature.Parameters)];
        var offers = new OfferListParser(draft, endpoint.Metadata);
        var pipeline = new HandlerPipeline(handler, parameters, features, endpoint);

        // The pipeline runs the filters, so the builder must not.
        endpoint.FilterFactories.Clear();

        // A convention may have wrapped the delegate, and a request then has to go through that.
        var wrapped = endpoint.RequestDelegate == unwrapped ? null : endpoint.RequestDelegate;
        var route = new Route(endpoint)
        {
            Uri = uri,
            Method = definition.Method,
            Written = text,
            Sequence = definition.Sequence,

            // A view, not a copy: the caller goes on to add this route and the later aliases to the list.
            Aliases = aliases.AsReadOnly(),
            Handler = handler.Method,
            Controller = handler.Controller?.Type,
            Parameters = [.. parameters],
            ValueType = handler.ValueType,
            Accepts = offers.Accepts,
            Provides = offers.Provides,
            Languages = offers.Languages,
            Conditions = [.. draft.Conditions],
            TakesSuffixes = draft.TakesSuffixes,
            DecodesSlashes = draft.DecodesSlashes,
            Features = [.. features],
            View = draft.View,
            HasAppFilters = pipeline.HasAppFilters,
            IsConfidential = draft.IsConfidential,
            ErrorHandlers = definition.Scope.ErrorHandlers,
            Services = _services,
            Singletons = _services.GetRequiredService<SingletonServiceCache>(),
            CreateRequestDelegate = variant => wrapped ?? VariantRequestPipeline.Create(pipeline, variant),
        };
        entry.Connect(route, pipeline);

        // The aliases of a route share all but their URI, so each fault is reported for the first of them.
        if (!isAlias)
        {
            Report(definition, written, [.. offers.Mistakes, .. RouteMistakeChecks.FindMistakes(route)]);
        }

        return route;
    }

    private RouteEndpointBuilder CreateEndpoint(RequestDelegate run, UriMatcher uri, string displayName) =>
        new(run, EndpointPatternFactory.Create(uri), order: 0) { DisplayName = displayName, ApplicationServices = _services };

    /// <summary>Null if the step has found a mistake, which is then reported.</summary>
    private T? Try<T>(RouteDefinition definition, string uri, Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (Exception error)
            when (error is UriSyntaxException or InvalidOperationException or NotSupportedException or ArgumentException)
        {
            Report(definition, uri, [error.Message]);
            return null;
        }
    }

    private void Report(RouteDefinition definition, string uri, IEnumerable<string> faults)
    {
        foreach (var fault in faults)
        {
            Mistakes.Add($"{definition.Method} {_uris.TextOf(definition.Scope, uri)}: {fault}");
            Fallback.Add(definition);
        }
    }
}
