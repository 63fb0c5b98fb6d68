using Tonic.Fluent.Bodies;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.QueryMethod;

/// <summary>
/// QUERY (RFC 10008) is a read whose answer depends on its content, so that content is hashed before anything else reads it.
/// </summary>
internal sealed record QueryContentHashFeature : RouteFeature
{
    public override int Order => 0;

    public override FeatureDescription Describe(Route route) => new();

    public override RequestDelegate AroundRequest(RequestDelegate next, Variant variant) => async http =>
    {
        try
        {
            await QueryContentHasher.ReadDigestAsync(http.Request);
        }
        catch (Exception error) when (BodyReadExceptionFactory.Explain(http, error) is { } explained)
        {
            throw explained;
        }

        await next(http);
    };
}
