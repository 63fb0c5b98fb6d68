using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>A request on its way through selection. It keeps what is found out, so that nothing is asked or allocated twice.</summary>
internal ref struct SelectionContext(HttpContext http, string method, string path, SelectionTrace? trace)
{
    private WhenResultCache _whenResults;
    private PlannedUriMatcher? _valuesUri;
    private RouteValueDictionary? _values;

    public readonly HttpContext Http => http;

    public readonly string Method => method;

    public SelectionTrace? Trace { get; set; } = trace;

    /// <summary>What the winner's URI takes from the path.</summary>
    public RouteValueDictionary? WinnerValues { get; set; }

    /// <summary>The headers that have decided whether a suffix is taken off.</summary>
    public string? SuffixVary { get; set; }

    /// <summary>Whether another of the app's endpoints would serve the request if the routes reject it.</summary>
    public bool OtherEndpointFits { get; set; }

    /// <summary>Set while the request is taken to have no content, whatever its headers suggest.</summary>
    public bool IgnoresContent { get; set; }

    [UnscopedRef]
    public ref WhenResultCache WhenResults => ref _whenResults;

    /// <summary>The headers that the conditions asked so far have read.</summary>
    public readonly string? ConditionsVary => _whenResults.Vary();

    /// <summary>Follows the decisions to the plan for the routes that match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SelectionPlan Follow(UriDecisionNode decision)
    {
        while (decision.Uri is { } uri)
        {
            decision = decision.Next(Matches(uri));
        }

        return decision.Plan!;
    }

    public bool Matches(PlannedUriMatcher uri)
    {
        if (!uri.Matches(http, path, out var values))
        {
            return false;
        }

        // The first URI that matches is the likeliest to win.
        if (values is not null && _valuesUri is null)
        {
            _valuesUri = uri;
            _values = values;
        }

        return true;
    }

    public RouteValueDictionary? ValuesOf(PlannedUriMatcher uri)
    {
        if (uri != _valuesUri)
        {
            _values = uri.ValuesIn(http, path);
            _valuesUri = uri;
        }

        return _values;
    }

    /// <inheritdoc cref="RequestContentMatcher.Exactness"/>
    public readonly int ExactnessOf(OfferList<MediaTypeOffer>? accepts) =>
        accepts is null || IgnoresContent ? 0 : RequestContentMatcher.Exactness(http.Request, accepts);
}
