using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>Tags the body of a 200 with its hash, and answers 304 if the client has it.</summary>
internal sealed class BodyHashETagStage(RequestDelegate next, Variant variant)
{
    private const int HashBytes = 18;

    private readonly bool _isMappedForHead = variant.Route!.Method == HttpMethods.Head;

    public Task RunAsync(HttpContext http) => PreconditionEvaluator.IsRead(http.Request) ? HashAsync(http) : next(http);

    /// <summary>Whether a header holds a tag that this stage may have made.</summary>
    private static bool IsHash(string header) =>
        header is ['"', ..] && header.AsSpan(1).IndexOfAny('"', ';') == Base64Url.GetEncodedLength(HashBytes);

    private async Task HashAsync(HttpContext http)
    {
        var request = http.Request;
        var isHead = HttpMethods.IsHead(request.Method);

        // A part of the body cannot be hashed, so only the whole is sure to be right.
        if (IsHash(request.Headers.IfRange.ToString()))
        {
            request.Headers.Range = default;
        }

        using var buffered = new ETagBufferingStream(http.Response, http.Response.Body, isHead);
        if (isHead && !_isMappedForHead)
        {
            await RunAsGetAsync(http, buffered);
        }
        else
        {
            await RunIntoBufferAsync(http, buffered);
        }

        // A handler that is mapped for HEAD need write no body, and then there is nothing to hash.
        var hasNothingToHash = _isMappedForHead && buffered.IsEmpty;
        if (!buffered.IsStillBuffering())
        {
            await buffered.FlushBufferAsync(http.RequestAborted);
        }
        else if (!hasNothingToHash)
        {
            await AnswerAsync(http, buffered.Bytes, isHead);
        }
    }

    /// <summary>
    /// A HEAD must get the tag that a GET would, but files and careful handlers write no body for it. They tell by the request's method
    /// alone, so they are shown a GET.
    /// </summary>
    private async Task RunAsGetAsync(HttpContext http, ETagBufferingStream buffered)
    {
        var asGet = RequestAsGetFeature.Install(http);
        try
        {
            await RunIntoBufferAsync(http, buffered);
        }
        finally
        {
            asGet.Remove();
        }
    }

    private async Task RunIntoBufferAsync(HttpContext http, ETagBufferingStream buffered)
    {
        var original = http.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        var holding = new StreamResponseBodyFeature(buffered, original);
        http.Features.Set<IHttpResponseBodyFeature>(holding);
        try
        {
            await next(http);

            // Completing the feature would start the response, and the app's status pages could then not fill an empty one.
            await holding.Writer.CompleteAsync();
        }
        catch (ETagBufferingStream.HeadBodyAbortedException)
        {
            // The headers are set, and they are all that a HEAD gets.
        }
        finally
        {
            http.Features.Set(original);
        }
    }

    private Task AnswerAsync(HttpContext http, ReadOnlyMemory<byte> body, bool isHead)
    {
        var response = http.Response;
        if (response.Headers.ETag.Count == 0)
        {
            var hash = Base64Url.EncodeToString(SHA256.HashData(body.Span).AsSpan(0, HashBytes));
            response.Headers.ETag = EntityTags.Format(http.Request, hash, variant.Label);
        }

        DateTimeOffset? modified = HeaderUtilities.TryParseDate(response.Headers.LastModified.ToString(), out var time) ? time : null;
        var verdict = PreconditionEvaluator.Evaluate(http.Request, response.Headers.ETag, modified);
        return verdict == PreconditionVerdict.Proceed
            ? ResponseBodyWriter.WriteAsync(response, body, isHead)
            : PreconditionResponseWriter.WriteAsync(http, verdict, response.ContentType);
    }
}
