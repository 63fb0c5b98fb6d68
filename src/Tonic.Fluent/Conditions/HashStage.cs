using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Answers;
using Tonic.Fluent.Model;
using Tonic.Fluent.Negotiation;

namespace Tonic.Fluent.Conditions;

/// <summary>Tags the body of a 200 with its hash, and answers 304 if the client has it.</summary>
internal static class HashStage
{
    private const int HashBytes = 18;

    public static Func<HttpContext, Variant, Task> Around(Func<HttpContext, Variant, Task> next) =>
        (http, variant) => Preconditions.IsRead(http.Request.Method) ? RunAsync(http, variant, next) : next(http, variant);

    private static async Task RunAsync(HttpContext http, Variant variant, Func<HttpContext, Variant, Task> next)
    {
        var (response, original) = (http.Response, http.Features.GetRequiredFeature<IHttpResponseBodyFeature>());
        using var held = new HeldBody(response, original.Stream);
        var feature = new StreamResponseBodyFeature(held, original);
        http.Features.Set<IHttpResponseBodyFeature>(feature);
        try
        {
            await next(http, variant);
            await feature.CompleteAsync();
        }
        finally
        {
            http.Features.Set(original);
        }

        if (!held.Holds(more: 0))
        {
            await held.FlushHeldAsync(http.RequestAborted);
            return;
        }

        if (response.Headers.ETag.Count == 0)
        {
            response.Headers.ETag = EntityTags.Of(Base64Url.EncodeToString(SHA256.HashData(held.Bytes.Span).AsSpan(0, HashBytes)), variant.Label);
        }

        DateTimeOffset? modified = HeaderUtilities.TryParseDate(response.Headers.LastModified.ToString(), out var time) ? time : null;
        var verdict = Preconditions.Evaluate(http.Request, response.Headers.ETag, modified);
        if (verdict == Preconditions.Verdict.Hold)
        {
            await Formatters.WholeBody.WriteAsync(response, held.Bytes, HttpMethods.IsHead(http.Request.Method));
            return;
        }

        (response.ContentType, response.ContentLength) = (null, null);
        await Conditional.AnswerAsync(http, verdict);
    }
}
