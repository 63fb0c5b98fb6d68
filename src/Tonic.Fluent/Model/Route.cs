using System.Collections.Immutable;
using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Model;

/// <summary>
/// One URI of a mapped route, frozen at start-up. Routing, links, OpenAPI and the explorer all read it; it is in its endpoint's metadata.
/// </summary>
internal sealed class Route : MatchableEndpoint
{
    /// <summary>Builds the endpoint too, because each of the two refers to the other.</summary>
    public Route(RouteEndpointBuilder endpoint)
    {
        endpoint.Metadata.Add(this);
        Endpoint = (RouteEndpoint)endpoint.Build();
    }

    public override RouteEndpoint Endpoint { get; }

    /// <summary>In upper case.</summary>
    public required string Method { get; init; }

    public override IReadOnlyList<string> Methods => [Method];

    /// <summary>The URI as it was written, prefixes included.</summary>
    public required string Written { get; init; }

    /// <summary>Its place in the order of mapping, which its aliases share.</summary>
    public required int Sequence { get; init; }

    /// <summary>The routes that one <c>Map</c> call and its <c>Alias</c> calls have made, this one included, as written.</summary>
    public required IReadOnlyList<Route> Aliases { get; init; }

    public required MethodInfo Handler { get; init; }

    /// <summary>The controller or resource class, if the handler belongs to one.</summary>
    public required Type? Controller { get; init; }

    /// <summary>The type of the value that the handler declares, bare or in a task or tuple; <c>void</c> for none.</summary>
    public required Type ValueType { get; init; }

    /// <summary>Null if any content will do.</summary>
    public required OfferList<MediaTypeOffer>? Accepts { get; init; }

    public required OfferList<MediaTypeOffer>? Provides { get; init; }

    public required OfferList<LanguageOffer>? Languages { get; init; }

    public required ImmutableArray<ICondition> Conditions { get; init; }

    public required bool TakesSuffixes { get; init; }

    public required bool DecodesSlashes { get; init; }

    /// <summary>The handler's, then those of the conditions' functions.</summary>
    public required ImmutableArray<HandlerParameter> Parameters { get; init; }

    /// <summary>The outermost first.</summary>
    public required ImmutableArray<RouteFeature> Features { get; init; }

    /// <summary>Renders the route's values when the variant is HTML.</summary>
    public required RazorViewDescriptor? View { get; init; }

    /// <summary>Whether it has an endpoint filter that is not a <c>Before</c>.</summary>
    public required bool HasAppFilters { get; init; }

    /// <summary>Outside Development it is left out, unless it is behind authorization.</summary>
    public required bool IsConfidential { get; init; }

    /// <summary>The app's root services.</summary>
    public required IServiceProvider Services { get; init; }

    public required SingletonServiceCache Singletons { get; init; }

    /// <summary>Whether the formatter may get a value of another type than the handler declares.</summary>
    public bool MayReplaceValue => HasAppFilters || Features.Any(feature => feature.ReplacesValue);

    /// <summary>Only <see cref="IAuthorizeData"/> counts, because the platform refuses to run an endpoint with it unchecked.</summary>
    public bool RequiresUser =>
        Endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null && Endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null;

    public required ErrorHandlers ErrorHandlers { get; init; }

    /// <summary>Makes the delegate that answers with one variant.</summary>
    public required Func<Variant, RequestDelegate> CreateRequestDelegate { get; init; }

    /// <summary>What <c>Priority</c> gave it. The endpoint holds that as its order, in which the lowest comes first.</summary>
    public long Priority => -(long)Endpoint.Order;

    /// <summary>Its URI apart from notation and names: <c>/users/:id</c> and <c>/users/{key}</c> have the same shape.</summary>
    public string Shape => Uri.Pattern.Shape;

    /// <summary>
    /// A parameter's place among a call's values. It is found by identity, since two functions that are made from one method have equal
    /// parameters, and each has slots of its own.
    /// </summary>
    public int SlotOf(HandlerParameter parameter) => Parameters.IndexOf(parameter, startIndex: 0, ReferenceEqualityComparer.Instance);

    public override bool Takes(string method) => HttpMethodRules.Serves(Method, method);

    public override string ToString() => $"{Method} {Written}";
}
