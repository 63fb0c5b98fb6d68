namespace Tonic.Fluent.Model;

/// <summary>
/// What the conditions have said about a route so far. They are applied outermost first, so the nearest has the last word.
/// </summary>
internal sealed class RouteSettings(string method)
{
    public string Method => method;

    /// <summary>True once the scopes and the class have had their say.</summary>
    public bool AtRoute { get; set; }

    public string[]? Accepts { get; set; }

    public string[]? Provides { get; set; }

    public bool HasOwnProvides { get; set; }

    /// <summary>
    /// An <c>Accepts</c> written on a GET or HEAD route, which names the response unless the route says <c>Provides</c> too.
    /// </summary>
    public string[]? ReadAccepts { get; set; }

    public string[]? Languages { get; set; }

    public bool TakesSuffixes { get; set; }

    public bool DecodesSlashes { get; set; }

    public List<ICondition> Conditions { get; } = [];

    /// <summary>How many of the endpoint's filters are a <c>Before</c>.</summary>
    public int Guards { get; set; }

    public List<Func<RestContext, object, ValueTask<object?>>> Transforms { get; } = [];

    public CacheRule? Cache { get; set; }

    public Func<RestContext, ValueTask<string?>>? Version { get; set; }

    public Func<RestContext, ValueTask<DateTimeOffset?>>? LastModified { get; set; }

    public bool HashesBody { get; set; }

    public bool RequiresPrecondition { get; set; }

    public ViewComponent? View { get; set; }

    /// <summary>Outside Development the route is left out, unless it is behind authorization.</summary>
    public bool IsConfidential { get; set; }

    /// <summary>Faults with their remedies, without the name of the route.</summary>
    public List<string> Mistakes { get; } = [];

    public static RouteSettings Of(EndpointBuilder endpoint) =>
        endpoint.Metadata.OfType<RouteSettings>().FirstOrDefault()
        ?? throw new InvalidOperationException($"{endpoint.DisplayName} is not a Tonic route, so it cannot take Tonic's conditions.");
}
