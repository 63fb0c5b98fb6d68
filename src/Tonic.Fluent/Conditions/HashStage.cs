using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Conditions;

/// <summary>Tags the body of a 200 with its hash, and answers 304 if the client has it.</summary>
internal static class HashStage
{
    private const int HashBytes = 18;

    public static Func<HttpContext, Variant, Task> Around(Func<HttpContext, Variant, Task> next) =>
        (http, variant) => Preconditions.IsRead(http.Request.Method) ? RunAsync(http, variant, next) : next(http, variant);

    /// <summary>Whether a header holds a tag that this stage may have made.</summary>
    private static bool IsHash(string header) =>
        header is ['"', ..] && header.AsSpan(1).IndexOfAny('"', ';') == Base64Url.GetEncodedLength(HashBytes);

    private static async Task RunAsync(HttpContext http, Variant variant, Func<HttpContext, Variant, Task> next)
    {
        var (request, response) = (http.Request, http.Response);
        var isHead = HttpMethods.IsHead(request.Method);

        // A part of the body cannot be hashed, so only the whole is sure to be right.
        if (IsHash(request.Headers.IfRange.ToString()))
        {
            request.Headers.Range = default;
        }

        using var held = new HeldBody(response, response.Body, isHead);
        await FillAsync(http, variant, next, held);
        if (!held.Holds(more: 0))
        {
            await held.FlushHeldAsync(http.RequestAborted);
        }
        else if (!held.IsEmpty || variant.Route?.Method != HttpMethods.Head)
        {
            await AnswerAsync(http, variant, held.Bytes, isHead);
        }
    }

    private static async Task FillAsync(HttpContext http, Variant variant, Func<HttpContext, Variant, Task> next, HeldBody held)
    {
        var (method, original) = (http.Request.Method, http.Features.GetRequiredFeature<IHttpResponseBodyFeature>());
        var feature = new StreamResponseBodyFeature(held, original);
        http.Features.Set<IHttpResponseBodyFeature>(feature);

        // Files and careful handlers write no body for HEAD, which would then not have the tag that GET has.
        http.Request.Method = variant.Route?.Method ?? method;
        try
        {
            await next(http, variant);

            // Completing the feature would start the response, and the app's status pages could then not fill an empty one.
            await feature.Writer.CompleteAsync();
        }
        catch (HeldBody.NotWantedException)
        {
            // The headers are set, and they are all that a HEAD gets.
        }
        finally
        {
            http.Request.Method = method;
            http.Features.Set(original);
        }
    }

    private static Task AnswerAsync(HttpContext http, Variant variant, ReadOnlyMemory<byte> body, bool isHead)
    {
        var response = http.Response;
        if (response.Headers.ETag.Count == 0)
        {
            response.Headers.ETag = EntityTags.Of(Base64Url.EncodeToString(SHA256.HashData(body.Span).AsSpan(0, HashBytes)), variant.Label);
        }

        DateTimeOffset? modified = HeaderUtilities.TryParseDate(response.Headers.LastModified.ToString(), out var time) ? time : null;
        var verdict = Preconditions.Evaluate(http.Request, response.Headers.ETag, modified);
        if (verdict == Preconditions.Verdict.Hold)
        {
            return WholeBody.WriteAsync(response, body, isHead);
        }

        (response.ContentType, response.ContentLength) = (null, null);
        return Conditional.AnswerAsync(http, verdict);
    }
}
