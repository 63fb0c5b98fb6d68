namespace Tonic.Fluent.Routing;

/// <summary>Carries what a <c>When</c> threw out of selection, with the route that it counts for.</summary>
internal sealed class WhenException(Route route, Exception inner) : Exception(inner.Message, inner)
{
    public Route Route => route;
}
