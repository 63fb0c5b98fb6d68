using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent;

/// <summary>
/// An answer: a status, headers and perhaps a value, which is written in the media type that was negotiated. Make one with
/// <see cref="Respond"/>. It never changes, so it can be shared; each <c>With…</c> returns a copy.
/// </summary>
public abstract class RestResult : IResult, IStatusCodeHttpResult, IValueHttpResult
{
    private static readonly HashSet<string> ListHeaders =
        new([HeaderNames.Link, HeaderNames.SetCookie, HeaderNames.Vary], StringComparer.OrdinalIgnoreCase);

    private readonly string? _detail;
    private readonly Type _declaredType;
    private (string Name, string Value)[] _headers = [];
    private string? _version;

    private protected RestResult(
        int status,
        object? value = null,
        string? detail = null,
        string? location = null,
        (string Name, string Value)? header = null,
        Type? declaredType = null)
    {
        StatusCode = Checked(status);
        Value = value;
        _detail = detail;
        _declaredType = declaredType ?? typeof(object);
        if (location is not null)
        {
            _headers = [(HeaderNames.Location, HeaderValueEncoder.Uri(location))];
        }
        else if (header is { } given)
        {
            _headers = [(given.Name, HeaderValueEncoder.Value(given.Value))];
        }
    }

    /// <summary>The status that is sent, for filters and tests to look at.</summary>
    public int StatusCode { get; private set; }

    /// <summary>What goes in the body, before it is formatted. Null for an error that is sent as a problem document.</summary>
    public object? Value { get; private set; }

    int? IStatusCodeHttpResult.StatusCode => StatusCode;

    /// <summary>
    /// Sets a header; calling it again with the same name adds a line. <c>Link</c>, <c>Set-Cookie</c> and <c>Vary</c> add to what the
    /// response already has. Line breaks and other characters that a header cannot hold are percent-encoded.
    /// </summary>
    public RestResult WithHeader(string name, string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (!HeaderValueParser.IsToken(name))
        {
            throw new ArgumentException($"\"{name}\" is not the name of a header.", nameof(name));
        }

        var copy = Copy();
        var encoded = name.AsSpan().Is(HeaderNames.Location) ? HeaderValueEncoder.Uri(value) : HeaderValueEncoder.Value(value);
        copy._headers = [.. _headers, (name, encoded)];
        return copy;
    }

    /// <summary>Sends the entity tag for a version, which may be any text. A GET with it in <c>If-None-Match</c> gets 304.</summary>
    public RestResult WithETag(string version)
    {
        ArgumentNullException.ThrowIfNull(version);
        var copy = Copy();
        copy._version = version;
        return copy;
    }

    /// <summary>Adds a <c>Link</c> header (RFC 8288), such as <c>&lt;/page/2&gt;; rel="next"</c>.</summary>
    public RestResult WithLink(string rel, string uri)
    {
        ArgumentNullException.ThrowIfNull(rel);
        ArgumentNullException.ThrowIfNull(uri);
        return WithHeader(HeaderNames.Link, HeaderValueEncoder.Link(rel, uri));
    }

    /// <summary>Writes the response. It works from any endpoint; outside a Tonic route, values are sent as JSON.</summary>
    public Task ExecuteAsync(HttpContext httpContext)
    {
        ArgumentNullException.ThrowIfNull(httpContext);
        return AnswerAsync(httpContext, ReturnValueResponder.For(httpContext, Variant.Of(httpContext)));
    }

    internal RestResult WithStatus(int status)
    {
        var copy = Copy();
        copy.StatusCode = Checked(status);
        return copy;
    }

    internal RestResult WithValue(object? value)
    {
        var copy = Copy();
        copy.Value = value;
        return copy;
    }

    /// <summary>Sets its headers and its tag. Returns the media type that a <c>Content-Type</c> among them names, if any.</summary>
    internal MediaTypeOffer? SetHeaders(HttpResponse response, Variant variant)
    {
        MediaTypeOffer? forced = null;
        for (var i = 0; i < _headers.Length; i++)
        {
            var (name, value) = _headers[i];
            var adds = ListHeaders.Contains(name) || IsRepeated(i);
            response.Headers[name] = adds ? StringValues.Concat(response.Headers[name], value) : value;
            if (name.AsSpan().Is(HeaderNames.ContentType))
            {
                forced = MediaTypeOffer.Parse(value);
            }
            else if (name.AsSpan().Is(HeaderNames.LastModified))
            {
                LastModifiedHeader.CorrectOnStarting(response.HttpContext);
            }
        }

        if (_version is not null)
        {
            response.Headers.ETag = EntityTags.Format(response.HttpContext.Request, _version, variant.Label);
        }

        return forced;
    }

    internal virtual Task AnswerAsync(HttpContext http, ReturnValueResponder responder)
    {
        var forced = SetHeaders(http.Response, responder.Variant);
        http.Response.StatusCode = StatusCode;

        var verdict = EvaluateOwnTag(http);
        if (verdict != PreconditionVerdict.Proceed)
        {
            return CutShortAsync(http, verdict, http.Response.ContentType ?? responder.ContentTypeFor(Value?.GetType()));
        }

        if (StatusCode >= 400)
        {
            return WriteErrorAsync(http, responder, forced);
        }

        if (StatusCode == StatusCodes.Status304NotModified)
        {
            NotModifiedVaryHeader.AddTo304(http, responder.ExpectedContentType);
        }

        return StatusCodeRules.CanHaveBody(StatusCode) ? WriteAsync(http, responder, forced) : DiscardAsync();
    }

    private protected virtual Task WriteAsync(HttpContext http, ReturnValueResponder responder, MediaTypeOffer? forced) => Value switch
    {
        null when StatusCode >= 400 => ProblemResponseWriter.WriteAsync(http, StatusCode, _detail),
        ProblemDetails problem when StatusCode >= 400 => ProblemResponseWriter.WriteCopyAsync(http, StatusCode, problem),
        null => Task.CompletedTask,
        RestResult inner => inner.WithStatus(StatusCode).AnswerAsync(http, responder),
        _ => responder.Writer.WriteAsync(http, Value, _declaredType, forced),
    };

    private static int Checked(int status)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(status, 100);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(status, 999);
        return status;
    }

    /// <summary>Only the 200 of a read is held against the tag from <see cref="WithETag"/>. A write has happened by now.</summary>
    private PreconditionVerdict EvaluateOwnTag(HttpContext http)
    {
        var isTaggedRead = _version is not null && StatusCode == StatusCodes.Status200OK && PreconditionEvaluator.IsRead(http.Request);
        return isTaggedRead
            ? PreconditionEvaluator.Evaluate(http.Request, http.Response.Headers.ETag, modified: null)
            : PreconditionVerdict.Proceed;
    }

    private bool IsRepeated(int index)
    {
        for (var earlier = 0; earlier < index; earlier++)
        {
            if (_headers[earlier].Name.AsSpan().Is(_headers[index].Name))
            {
                return true;
            }
        }

        return false;
    }

    private async Task WriteErrorAsync(HttpContext http, ReturnValueResponder responder, MediaTypeOffer? forced)
    {
        if (await ChallengeAndAllowWriter.AddAsync(http, StatusCode))
        {
            await WriteAsync(http, responder, forced);
        }
    }

    private async Task CutShortAsync(HttpContext http, PreconditionVerdict verdict, string? contentType)
    {
        await DiscardAsync();
        await PreconditionResponseWriter.WriteAsync(http, verdict, contentType);
    }

    private Task DiscardAsync() => Value is Stream stream ? stream.DisposeAsync().AsTask() : Task.CompletedTask;

    private RestResult Copy() => (RestResult)MemberwiseClone();
}
