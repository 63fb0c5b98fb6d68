using Tonic.Fluent.Handlers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Platform;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>Freezes what was written into routes, and collects the mistakes.</summary>
internal sealed class RouteFactory(RouteGroupContext group)
{
    private readonly IServiceProvider _services = group.ApplicationServices;
    private readonly ParameterPolicyFactory _policies = group.ApplicationServices.GetRequiredService<ParameterPolicyFactory>();
    private readonly UriNode[] _groupPrefix = Placeholders.From(group.Prefix);
    private readonly EndpointNames _names = new();

    public List<string> Mistakes { get; } = [];

    /// <summary>A route for each URI that is fit to be one.</summary>
    public IEnumerable<Route> Create(RouteDefinition definition)
    {
        var first = definition.Uris[0];
        var handler = Try(definition, first, () => HandlerOf(definition));
        var uris = definition.Uris.Select(uri => Try(definition, uri, () => MatcherOf(definition, uri, handler))).ToArray();
        string[] names = [.. uris.SelectMany(uri => uri?.Names ?? []).Distinct(StringComparer.OrdinalIgnoreCase)];
        List<Route> aliases = [];
        for (var i = 0; i < uris.Length && handler is not null; i++)
        {
            var (written, uri) = (definition.Uris[i], uris[i]);
            if (uri is not null && Try(definition, written, () => Freeze(definition, written, uri, handler, names, aliases)) is { } route)
            {
                aliases.Add(route);

                // The aliases of a route share all else, so each fault is reported for the first of them.
                Report(definition, written, aliases.Count == 1 ? route.Settings.Mistakes : []);
                Report(definition, written, RouteChecks.OfUri(route, names));
            }
        }

        return aliases;
    }

    /// <summary>Null if the scope's prefix is a mistake.</summary>
    public UriMatcher? PathsUnder(Scope scope)
    {
        try
        {
            return new(new([.. _groupPrefix, .. scope.Nodes], UriGrammar.Parse("/(?s:.)*")), _policies);
        }
        catch (UriSyntaxException error)
        {
            Mistakes.Add($"Mount {scope.Written}: {error.Message}");
            return null;
        }
    }

    private Handler HandlerOf(RouteDefinition definition)
    {
        var handler = !HeaderSyntax.IsToken(definition.Method) || definition.Method == "*"
            ? throw new InvalidOperationException(
                $"\"{definition.Method}\" is not a method. Give one token, such as GET or PURGE, to each Map.")
            : definition.Handlers switch
            {
                [var only] => only(),
                [] => throw new InvalidOperationException("it has no handler. End the route with To."),
                _ => throw new InvalidOperationException("it has more than one To. Call Map again for each handler."),
            };
        return handler.Controller is { } controller
            && _services.GetRequiredService<ControllerFactories>().FaultOf(controller.Type) is { } fault
            ? throw new InvalidOperationException(fault)
            : handler;
    }

    private UriMatcher MatcherOf(RouteDefinition definition, string uri, Handler? handler)
    {
        var pattern = new UriPattern([.. _groupPrefix, .. definition.Scope.Nodes], UriGrammar.Parse(uri)).Checked();
        var named = pattern.Captures.Select(capture => capture.Name).ToArray();
        var spare = named.Contains(null)
            ? handler?.TextParameters(_services, definition.Method).Except(named, StringComparer.OrdinalIgnoreCase)
            : null;
        return new(pattern, _policies, spare!);
    }

    private Route Freeze(RouteDefinition definition, string written, UriMatcher uri, Handler handler, string[] names, List<Route> aliases)
    {
        written = Written(definition, written);
        var (route, pipeline) = ((Route?)null, (Pipeline?)null);
        RequestDelegate own = http =>
            pipeline!.RunAsync(http, Variant.Of(http) is { Route: not null } chosen ? chosen : route!.VariantFor(default));
        var endpoint = new RouteEndpointBuilder(own, LinkPattern.Of(uri), order: 0)
        {
            DisplayName = $"HTTP: {definition.Method} {written}",
            ApplicationServices = _services,
        };
        var site = new BindingSite(_services, definition.Method, names, endpoint.Metadata);
        var settings = EndpointRecipe.Apply(endpoint, group, definition, handler, site);
        _names.KeepFirst(endpoint, uri.Pattern.Shape, handler.Controller?.Type, isAlias: aliases.Count > 0);
        if (GatePatterns.Of(uri.Pattern, settings.TakesSuffixes).Any())
        {
            endpoint.Metadata.Add(new SuppressMatchingMetadata());
        }

        var lists = new OfferLists(settings, endpoint.Metadata);
        var filters = endpoint.FilterFactories.ToArray();
        endpoint.FilterFactories.Clear();
        pipeline = new(handler, site, settings, filters);

        // A convention may have wrapped the delegate, which then has to look its variant up.
        var wrapped = endpoint.RequestDelegate == own ? null : endpoint.RequestDelegate;
        route = new(endpoint)
        {
            Uri = uri,
            Method = definition.Method,
            Written = written,
            Sequence = definition.Sequence,
            Aliases = aliases,
            Handler = handler.Method,
            Controller = handler.Controller?.Type,
            ValueType = handler.ValueType,
            Accepts = lists.Accepts,
            Provides = lists.Provides,
            Languages = lists.Languages,
            Conditions = [.. settings.Conditions],
            Settings = settings,
            Errors = definition.Scope.Errors,
            Serve = variant => wrapped ?? (http => pipeline.RunAsync(http, variant)),
        };
        var mayChangeValue = settings.Transforms.Count > 0 || filters.Count(filter => filter.Target is not Validator) > settings.Guards;
        settings.Mistakes.AddRange(RouteChecks.Of(route, _services, mayChangeValue));
        return route;
    }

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

    private void Report(RouteDefinition definition, string uri, IEnumerable<string> faults) =>
        Mistakes.AddRange(faults.Select(fault => $"{definition.Method} {Written(definition, uri)}: {fault}"));

    private string Written(RouteDefinition definition, string uri) =>
        Scope.Join(group.Prefix.RawText ?? "", Scope.Join(definition.Scope.Written, uri));
}
