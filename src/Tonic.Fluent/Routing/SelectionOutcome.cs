using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>What selection decides. The plans keep their outcomes, so one serves many requests.</summary>
/// <param name="endpoint">Null if the outcome gives the request none.</param>
internal abstract class SelectionOutcome(Endpoint? endpoint)
{
    public Endpoint? Endpoint => endpoint;

    /// <summary>A route serves the request.</summary>
    public sealed class Served(Variant variant, Endpoint endpoint) : SelectionOutcome(endpoint)
    {
        public Variant Variant => variant;

        public override string ToString() => $"{variant.Route} serves it";
    }

    /// <summary>Routing answers in place of some routes.</summary>
    public sealed class Rejected(Rejection rejection, Endpoint endpoint) : SelectionOutcome(endpoint)
    {
        public Rejection Rejection => rejection;

        public override string ToString() => $"it gets {rejection.Status}. {rejection.Detail}".TrimEnd();
    }

    /// <summary>A <c>When</c> has thrown, which counts as its route's exception.</summary>
    public sealed class Failed(Route route, Exception error, Endpoint endpoint) : SelectionOutcome(endpoint)
    {
        public Route Route => route;

        public Exception Error => error;

        public override string ToString() => $"a When of {route} threw {error.GetType().Name}";
    }

    /// <summary>Another matcher policy has given the request an endpoint of its own, or has denied it any.</summary>
    public sealed class DecidedByPolicy(Endpoint? endpoint) : SelectionOutcome(endpoint)
    {
        public override string ToString() => Endpoint is null
            ? "another matcher policy has rejected it"
            : $"another matcher policy has sent it to {Endpoint.DisplayName ?? "an endpoint of its own"}";
    }

    /// <summary>ASP.NET Core goes on to choose among the app's other endpoints.</summary>
    /// <param name="other">The endpoint that fits; null if no route's URI matches.</param>
    /// <param name="vary">The headers that could have given the request to a route instead.</param>
    public sealed class LeftToOthers(NonTonicEndpoint? other, string? vary) : SelectionOutcome(endpoint: null)
    {
        public static readonly LeftToOthers NoMatch = new(other: null, vary: null);

        public NonTonicEndpoint? Other => other;

        public string? Vary => vary;

        public override string ToString() => other is null ? "no route's URI matches" : $"{other} serves it";
    }
}
