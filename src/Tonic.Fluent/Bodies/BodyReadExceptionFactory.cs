using System.IO.Pipelines;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Bodies;

/// <summary>The answers for content that cannot be fetched: too large, too slow, cut short, badly compressed or of another type.</summary>
internal static class BodyReadExceptionFactory
{
    public static RestException TooLarge(long limit) => new(
        StatusCodes.Status413PayloadTooLarge,
        FormattableString.Invariant($"The request's content is larger than the limit of {limit} bytes."));

    public static RestException UnsupportedType(HttpContext http, IEnumerable<string> mediaTypes)
    {
        var accepted = string.Join(", ", mediaTypes);
        http.Response.Headers.Accept = accepted;
        if (HttpMethodRules.AcceptHeaderOf(http.Request.Method) is { } ownHeader)
        {
            http.Response.Headers[ownHeader] = accepted;
        }

        return new(StatusCodes.Status415UnsupportedMediaType, RequestContentMatcher.UnsupportedTypeDetail(http.Request, accepted));
    }

    /// <summary>What to throw in place of an error that came from the request's stream. Null if it should pass as it is.</summary>
    public static Exception? Explain(HttpContext http, Exception error) => error switch
    {
        ConnectionResetException => null,
        BadHttpRequestException refusal => Unfinished(http, refusal.StatusCode, error),
        IOException => Unfinished(http, StatusCodes.Status400BadRequest, error),
        _ when MayComeFromDecompression(http, error) => NotDecompressible(error),
        _ => null,
    };

    /// <summary>
    /// Likewise for an error from a parser that reads the stream itself, and may throw the same types. A decompressor that has failed
    /// fails again, so one more read tells whose error it was.
    /// </summary>
    public static async ValueTask<Exception?> ExplainFromParserAsync(HttpContext http, Exception error)
    {
        if (error is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge or StatusCodes.Status408RequestTimeout })
        {
            return Explain(http, error);
        }

        if (!MayComeFromDecompression(http, error))
        {
            return null;
        }

        try
        {
            _ = await http.Request.Body.ReadAsync(new byte[1], http.RequestAborted);
            return null;
        }
        catch (Exception again)
        {
            return again.GetType() == error.GetType() ? NotDecompressible(error) : null;
        }
    }

    // Brotli reports bad data as an invalid operation. The server's own stream means by that a mistake of the app's.
    private static bool MayComeFromDecompression(HttpContext http, Exception error) =>
        (error is InvalidDataException || error.GetType() == typeof(InvalidOperationException)) && !ContentEncodingCheck.IsAsReceived(http);

    private static RestException NotDecompressible(Exception error) =>
        new(StatusCodes.Status400BadRequest, "The content cannot be decompressed. Check its Content-Encoding.", error);

    private static Exception Unfinished(HttpContext http, int status, Exception error) => status switch
    {
        StatusCodes.Status413PayloadTooLarge when http.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize is { } limit =>
            TooLarge(limit),
        StatusCodes.Status408RequestTimeout => new RestException(status, "The request's content arrived too slowly.", error),
        StatusCodes.Status400BadRequest when WasReset(http.Request.BodyReader) => new ConnectionResetException("The client has gone."),
        _ => new RestException(status, "The request's content could not be read to its end.", error),
    };

    /// <summary>A reset leaves Kestrel in the middle of a read, which it logs as an error unless the request is aborted.</summary>
    private static bool WasReset(PipeReader body)
    {
        try
        {
            if (body.TryRead(out var read))
            {
                body.AdvanceTo(read.Buffer.Start);
            }

            return false;
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            return error is InvalidOperationException or ConnectionResetException;
        }
    }
}
