using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>How well a route suits a request's content and preferences.</summary>
/// <param name="Planned">The route.</param>
/// <param name="Exactness">How exactly its <c>Accepts</c> names the content.</param>
/// <param name="Media">Its best media type.</param>
/// <param name="Language">Its best language.</param>
internal readonly record struct RouteFitScore(PlannedRoute Planned, int Exactness, OfferChoice Media, OfferChoice Language)
{
    public bool IsAcceptable => !Media.IsRefused && !Language.IsRefused;
}
