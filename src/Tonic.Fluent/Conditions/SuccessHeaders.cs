using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Conditions;

/// <summary>
/// Headers that belong on 2xx and 304 only. They are set before the handler runs, so that caching middleware sees them and the
/// handler can replace them, and are taken back if the answer turns out to be another.
/// </summary>
internal static class SuccessHeaders
{
    public static void Set(HttpResponse response, string name, string? value)
    {
        if (value is null)
        {
            return;
        }

        response.Headers[name] = value;
        response.OnStarting(TakeBack, (response, name, value));
    }

    private static Task TakeBack(object state)
    {
        var (response, name, value) = ((HttpResponse, string, string))state;
        if (!Representation.IsSuccess(response.StatusCode) && response.StatusCode != StatusCodes.Status304NotModified
            && ReferenceEquals(response.Headers[name].ToString(), value))
        {
            response.Headers.Remove(name);
        }

        return Task.CompletedTask;
    }
}
