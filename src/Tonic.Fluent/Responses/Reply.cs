using Microsoft.AspNetCore.Http.HttpResults;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Turns whatever a handler returned into the response.</summary>
internal static class Reply
{
    public static Task SendAsync(HttpContext http, Variant variant, object? returned)
    {
        VaryHeader.Add(http.Response, variant.Vary);
        var declared = variant.Route?.ValueType ?? typeof(object);
        if (variant.LastWriter is ValueWriter last && last.Type == returned?.GetType() && last.DeclaredType == declared)
        {
            return Representation.WriteAsync(http, variant, last, returned);
        }

        return SendAnyAsync(http, variant, returned, declared);
    }

    private static Task SendAnyAsync(HttpContext http, Variant variant, object? returned, Type declared) =>
        Lifting.Lift(http, returned) switch
        {
            null => Problems.WriteAsync(http, StatusCodes.Status404NotFound),
            IResult result when Representation.HeadersOnly(http, variant) && IsEventStream(result) => DescribeEventStream(http.Response),
            IResult result => result.ExecuteAsync(http),
            var value => Representation.WriteAsync(http, variant, value, declared),
        };

    private static bool IsEventStream(IResult result) =>
        result.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(ServerSentEventsResult<>);

    /// <summary>The headers that the platform's result would send, without waiting for events that HEAD cannot carry.</summary>
    private static Task DescribeEventStream(HttpResponse response)
    {
        response.ContentType = "text/event-stream";
        response.Headers.CacheControl = "no-cache,no-store";
        response.Headers.Pragma = "no-cache";
        response.Headers.ContentEncoding = "identity";
        return Task.CompletedTask;
    }
}
