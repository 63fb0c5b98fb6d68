using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Responses;

/// <summary>
/// A header that belongs on 2xx and 304 only. It is set before the handler runs, so that caching middleware sees it and the handler
/// can replace it, and is taken back if the answer turns out to be another.
/// </summary>
internal sealed class SuccessOnlyHeader(string name, string text)
{
    /// <summary>
    /// An instance that nobody else has. A handler may set the very same text on an error, and that must stay. Headers do not tell who
    /// has set them, and the only other way to know is to wrap them on every request, which is slow.
    /// </summary>
    private readonly string _ownCopy = new(text.AsSpan());

    public static bool BelongsOn(int status) => StatusCodeRules.IsSuccess(status) || status == StatusCodes.Status304NotModified;

    /// <summary>Sets it, and sees to taking it back.</summary>
    public void SetUntilError(HttpResponse response)
    {
        Set(response);
        response.OnStarting(TakeBackFromErrorAsync, response);
    }

    public void Set(HttpResponse response) => response.Headers[name] = _ownCopy;

    /// <summary>Whether the response has this header from <see cref="Set"/>, and not from the handler.</summary>
    public bool IsStillOn(HttpResponse response)
    {
        StringValues present = response.Headers[name];
        return present.Count == 1 && ReferenceEquals(present[0], _ownCopy);
    }

    public void TakeBackFromError(HttpResponse response)
    {
        if (!BelongsOn(response.StatusCode) && IsStillOn(response))
        {
            response.Headers.Remove(name);
        }
    }

    private Task TakeBackFromErrorAsync(object response)
    {
        TakeBackFromError((HttpResponse)response);
        return Task.CompletedTask;
    }
}
