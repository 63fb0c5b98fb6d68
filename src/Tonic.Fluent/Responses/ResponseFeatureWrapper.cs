using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Responses;

/// <summary>Passes everything on to the server's response, but for what a subclass takes over.</summary>
internal abstract class ResponseFeatureWrapper(IHttpResponseFeature inner) : IHttpResponseFeature
{
    public virtual int StatusCode { get => inner.StatusCode; set => inner.StatusCode = value; }

    public string? ReasonPhrase { get => inner.ReasonPhrase; set => inner.ReasonPhrase = value; }

    public virtual IHeaderDictionary Headers { get => inner.Headers; set => inner.Headers = value; }

    [Obsolete("Use IHttpResponseBodyFeature.Stream.")]
    public Stream Body { get => inner.Body; set => inner.Body = value; }

    public bool HasStarted => inner.HasStarted;

    public void OnStarting(Func<object, Task> callback, object state) => inner.OnStarting(callback, state);

    public void OnCompleted(Func<object, Task> callback, object state) => inner.OnCompleted(callback, state);
}
