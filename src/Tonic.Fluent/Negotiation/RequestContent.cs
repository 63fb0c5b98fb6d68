using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Negotiation;

/// <summary>What a request's headers say about its content.</summary>
internal static class RequestContent
{
    public static bool Exists(HttpRequest request) =>
        request.ContentLength is { } length
            ? length > 0
            : request.HttpContext.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody ?? request.Headers.TransferEncoding.Count > 0;

    /// <summary>How exactly a list names the content: 0 with no list or no content, and -1 if the list does not take it.</summary>
    public static int Exactness(HttpRequest request, MediaOffer[]? accepts)
    {
        if (accepts is null || !Exists(request))
        {
            return 0;
        }

        var (best, contentType) = (-1, request.ContentType);
        foreach (var offer in accepts)
        {
            best = Math.Max(best, offer.Exactness(contentType));
        }

        return best;
    }

    /// <summary>The detail of a 415.</summary>
    public static string Refusal(HttpRequest request, string accepted) => string.IsNullOrWhiteSpace(request.ContentType)
        ? $"The request has content but no Content-Type. Send one of: {accepted}."
        : $"Content of type {request.ContentType} is not accepted here. Send one of: {accepted}.";
}
