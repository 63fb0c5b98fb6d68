using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Http;

/// <summary>What a request's headers say about its content.</summary>
internal static class RequestContentMatcher
{
    /// <summary>Whether it may have content. One that names no length can still turn out to have none.</summary>
    public static bool MayHaveContent(HttpRequest request)
    {
        if (request.ContentLength is { } length)
        {
            return length > 0;
        }

        var detection = request.HttpContext.Features.Get<IHttpRequestBodyDetectionFeature>();
        return detection?.CanHaveBody ?? request.Headers.TransferEncoding.Count > 0;
    }

    /// <summary>How exactly a list names the content: 0 with no list or no content, or <see cref="MediaTypeOffer.NoMatch"/>.</summary>
    public static int Exactness(HttpRequest request, OfferList<MediaTypeOffer>? accepts)
    {
        if (accepts is null || !MayHaveContent(request))
        {
            return 0;
        }

        var best = MediaTypeOffer.NoMatch;
        var contentType = request.ContentType;
        foreach (var offer in accepts.Offers)
        {
            best = Math.Max(best, offer.Exactness(contentType));
        }

        return best;
    }

    /// <summary>What an endpoint accepts because it binds it; null for anything.</summary>
    public static OfferList<MediaTypeOffer>? AcceptedBy(IAcceptsMetadata? content)
    {
        if (content?.ContentTypes is not [_, ..] types)
        {
            return null;
        }

        var offers = types.Select(type => type == MediaTypeOffer.Json.Essence ? MediaTypeOffer.AnyJson : MediaTypeOffer.Parse(type));
        return new([.. offers.OfType<MediaTypeOffer>()], lenient: false);
    }

    /// <summary>The detail of a 415.</summary>
    public static string UnsupportedTypeDetail(HttpRequest request, string accepted) => string.IsNullOrWhiteSpace(request.ContentType)
        ? $"The request has content but no Content-Type. Send one of: {accepted}."
        : $"Content of type {request.ContentType} is not accepted here. Send one of: {accepted}.";
}
