using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Conditions;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Handlers;

/// <summary>
/// Watches a handler that returns nothing, which means 204 unless it answers by hand. Only a stand-in for the response can tell a
/// 200 that the handler set from the 200 that every response starts with.
/// </summary>
internal sealed class Silence(IHttpResponseFeature response) : IHttpResponseFeature
{
    private static readonly RestResult NoContent = Respond.NoContent();

    private bool _statusIsSet;

    public int StatusCode
    {
        get => response.StatusCode;
        set => (response.StatusCode, _statusIsSet) = (value, true);
    }

    public string? ReasonPhrase { get => response.ReasonPhrase; set => response.ReasonPhrase = value; }

    public IHeaderDictionary Headers { get => response.Headers; set => response.Headers = value; }

    [Obsolete("Use IHttpResponseBodyFeature.Stream.")]
    public Stream Body { get => response.Body; set => response.Body = value; }

    public bool HasStarted => response.HasStarted;

    public static ValueTask<object?> CallAsync(Handler handler, object? controller, EndpointFilterInvocationContext invocation) =>
        handler.ValueType == typeof(void) ? WatchAsync(handler, controller, invocation) : handler.InvokeAsync(controller, invocation);

    public void OnStarting(Func<object, Task> callback, object state) => response.OnStarting(callback, state);

    public void OnCompleted(Func<object, Task> callback, object state) => response.OnCompleted(callback, state);

    private static async ValueTask<object?> WatchAsync(Handler handler, object? controller, EndpointFilterInvocationContext invocation)
    {
        var http = invocation.HttpContext;
        var original = http.Features.GetRequiredFeature<IHttpResponseFeature>();
        var watch = new Silence(original);

        // A body that is written by hand is still under the chosen type, unless the handler names another.
        var chosen = http.Response.ContentType is null ? Variant.Of(http).Media?.ContentType : null;
        http.Response.ContentType ??= chosen;
        http.Features.Set<IHttpResponseFeature>(watch);
        try
        {
            await handler.InvokeAsync(controller, invocation);
        }
        finally
        {
            http.Features.Set(original);
        }

        if (Failures.HasBegun(http.Response) || http.Response.Body is HeldBody { IsEmpty: false }
            || http.Response.Headers.ContentEncoding.Count > 0 || http.Response.ContentLength > 0)
        {
            return Results.Empty;
        }

        http.Response.ContentType = http.Response.ContentType == chosen ? null : http.Response.ContentType;
        return watch._statusIsSet || original.StatusCode != StatusCodes.Status200OK ? Results.Empty : NoContent;
    }
}
