using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>What selection decides: a route serves the request, it is left to others, or it gets a <see cref="Refusal"/>.</summary>
internal abstract class Outcome
{
    public sealed class Served(Variant variant, RouteValueDictionary? values) : Outcome
    {
        public Variant Variant => variant;

        public RouteValueDictionary? Values => values;

        public override string ToString() => $"{variant.Route} serves it";
    }

    /// <param name="neighbour">The endpoint that fits; null if no route's URI matches.</param>
    /// <param name="vary">The headers that could have given the request to a route instead.</param>
    public sealed class NotOurs(Neighbour? neighbour = null, string? vary = null) : Outcome
    {
        public Neighbour? Neighbour => neighbour;

        public string? Vary => vary;

        public override string ToString() => neighbour is null ? "no route's URI matches" : $"{neighbour} serves it";
    }
}
