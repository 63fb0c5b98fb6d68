using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Routing;

/// <summary>The status, headers and detail of a rejection. They depend on the mapping alone, so one serves many requests.</summary>
/// <param name="Status">The status.</param>
/// <param name="Detail">Why, for the client to read.</param>
internal sealed record RejectionResponse(int Status, string? Detail)
{
    public string? Allow { get; init; }

    public string? Accept { get; init; }

    public string? AcceptPatch { get; init; }

    public string? AcceptQuery { get; init; }

    public string? Vary { get; init; }

    /// <summary>All the headers that it may have; null for those that it lacks.</summary>
    public IEnumerable<(string Name, string? Value)> Headers =>
    [
        (HeaderNames.Allow, Allow),
        (HeaderNames.Accept, Accept),
        (HttpMethodRules.AcceptPatch, AcceptPatch),
        (HttpMethodRules.AcceptQuery, AcceptQuery),
        (HeaderNames.Vary, Vary),
    ];

    /// <summary>The detail of a 415 quotes the type that the request has named.</summary>
    public string? DetailFor(HttpRequest request) => Accept is null ? Detail : RequestContentMatcher.UnsupportedTypeDetail(request, Accept);

    public async Task WriteAsync(HttpContext http)
    {
        WriteHeaders(http.Response);
        try
        {
            await (Status < StatusCodes.Status400BadRequest
                ? new StatusResult(Status, value: null).ExecuteAsync(http)
                : ProblemResponseWriter.WriteAsync(http, Status, DetailFor(http.Request)));
        }
        catch (Exception error)
        {
            await ExceptionResponseWriter.AnswerAsync(http, Variant.Of(http), error);
        }
    }

    private static void Set(IHeaderDictionary headers, string name, string? value)
    {
        if (value is not null)
        {
            headers[name] = value;
        }
    }

    private void WriteHeaders(HttpResponse response)
    {
        var headers = response.Headers;
        VaryHeader.Add(response, Vary);
        Set(headers, HeaderNames.Allow, Allow);
        Set(headers, HeaderNames.Accept, Accept);
        Set(headers, HttpMethodRules.AcceptPatch, AcceptPatch);
        Set(headers, HttpMethodRules.AcceptQuery, AcceptQuery);
    }
}
