using Microsoft.AspNetCore.Http.Timeouts;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// Stands in for <see cref="HttpContext.RequestAborted"/> from before binding, so that a bound <see cref="CancellationToken"/> is this one
/// too. It can be made to ignore a client that goes. The app's own request time-out always cancels it.
/// </summary>
internal sealed class RequestAbortedOverride : IDisposable
{
    private readonly HttpContext _http;
    private readonly CancellationTokenSource _source;
    private readonly CancellationToken _timeout;
    private CancellationTokenRegistration _following;

    public RequestAbortedOverride(HttpContext http)
    {
        _http = http;
        Original = http.RequestAborted;
        _timeout = http.Features.Get<IHttpRequestTimeoutFeature>()?.RequestTimeoutToken ?? default;
        _source = CancellationTokenSource.CreateLinkedTokenSource(_timeout);
        http.RequestAborted = _source.Token;
        HeedDisconnect();
    }

    /// <summary>The token that the request came with. A time-out cancels it too, while the client is still there.</summary>
    public CancellationToken Original { get; }

    public bool HasTimedOut => _timeout.IsCancellationRequested;

    public bool ClientHasGone => Original.IsCancellationRequested && !HasTimedOut;

    /// <exception cref="OperationCanceledException">It is too late: the handler would start with a cancelled token.</exception>
    public void IgnoreDisconnect()
    {
        _following.Dispose();
        _source.Token.ThrowIfCancellationRequested();
    }

    public void HeedDisconnect()
    {
        _following.Dispose();
        _following = Original.UnsafeRegister(static source => ((CancellationTokenSource)source!).Cancel(), _source);
    }

    public void Dispose()
    {
        _following.Dispose();
        _http.RequestAborted = Original;
        _source.Dispose();
    }
}
