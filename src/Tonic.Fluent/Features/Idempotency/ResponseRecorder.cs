using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// Records what a route answers, and nothing that middleware outside it adds, such as compression or a request's id. The answer is held
/// back, but to the route it seems to start as any other does.
/// </summary>
internal sealed class ResponseRecorder : ResponseFeatureWrapper, IHttpResponseFeature, IDisposable
{
    /// <summary>These belong to one message or one connection, and a cookie to one session.</summary>
    private static readonly HashSet<string> NotReplayed = new(StringComparer.OrdinalIgnoreCase)
    {
        HeaderNames.SetCookie, HeaderNames.Date, HeaderNames.ContentLength, HeaderNames.TransferEncoding, HeaderNames.Connection,
        HeaderNames.KeepAlive, HeaderNames.Trailer, HeaderNames.Upgrade,
    };

    private readonly HttpContext _http;
    private readonly IHttpResponseFeature _server;
    private readonly IHttpResponseBodyFeature _serverBody;
    private readonly Dictionary<string, StringValues> _headersBefore;
    private readonly Stack<(Func<object, Task> Callback, object State)> _onStarting = [];
    private readonly HoldAndRecordResponseStream _body;
    private readonly PipeWriter _writer;
    private StoredResponse? _statusAndHeaders;

    public ResponseRecorder(HttpContext http, RequestAbortedOverride aborted)
        : base(http.Features.GetRequiredFeature<IHttpResponseFeature>())
    {
        _http = http;
        _server = http.Features.GetRequiredFeature<IHttpResponseFeature>();
        _serverBody = http.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        _headersBefore = new(http.Response.Headers, StringComparer.OrdinalIgnoreCase);
        _body = new(http.Response, _serverBody.Stream, CaptureHeadersAsync, aborted);
        var feature = new BodyFeature(_body, _serverBody);
        _writer = feature.Writer;
        http.Features.Set<IHttpResponseFeature>(this);
        http.Features.Set<IHttpResponseBodyFeature>(feature);
    }

    bool IHttpResponseFeature.HasStarted => _statusAndHeaders is not null || _server.HasStarted;

    /// <summary>The route's callbacks have to run before its headers are recorded.</summary>
    void IHttpResponseFeature.OnStarting(Func<object, Task> callback, object state) => _onStarting.Push((callback, state));

    public void WhenTooLong(Action action) => _body.WhenTooLong(action);

    /// <summary>Drops whatever the route writes from now on.</summary>
    public void Discard() => _body.Discard();

    /// <summary>Takes in what the route has left unflushed. An empty response is not started, so that status pages can fill it.</summary>
    public async Task FinishAsync()
    {
        await _writer.CompleteAsync();
        await CaptureHeadersAsync();
    }

    public StoredResponse Answer() =>
        _body.IsTooLong ? _statusAndHeaders!.WithoutBody() : _statusAndHeaders! with { Body = _body.Recorded };

    /// <summary>A failure, unless what was cancelled is the end of a long body, which is not remembered anyway.</summary>
    public StoredResponse AnswerAfterException() => _body.IsTooLong && _body.IsRequestAborted ? Answer() : StoredResponse.Failure;

    /// <summary>A failure if a success may be cut short: the platform's results stop without an exception when cancelled.</summary>
    public StoredResponse AnswerAfterTimeout()
    {
        var mayBeCutShort = !_body.IsTooLong && !_body.IsSurelyWhole;
        var isError = _statusAndHeaders!.Status >= StatusCodes.Status400BadRequest;
        return mayBeCutShort && !isError ? StoredResponse.Failure : Answer();
    }

    public Task SendAsync()
    {
        Uninstall();
        return _body.SendRestAsync();
    }

    /// <summary>Sends nothing, and takes back the headers that the route has set, so that another answer can be sent.</summary>
    public void Undo()
    {
        Uninstall();
        foreach (var (name, _) in _statusAndHeaders!.Headers)
        {
            _http.Response.Headers[name] = _headersBefore.GetValueOrDefault(name);
        }
    }

    /// <summary>After an exception, the app's middleware answers, and the callbacks that have not run belong to that answer.</summary>
    public void Dispose()
    {
        Uninstall();
        if (!_server.HasStarted)
        {
            foreach (var (callback, state) in _onStarting.Reverse())
            {
                _server.OnStarting(callback, state);
            }
        }

        _body.Dispose();
    }

    private void Uninstall()
    {
        _http.Features.Set(_server);
        _http.Features.Set(_serverBody);
    }

    private async Task CaptureHeadersAsync()
    {
        if (_statusAndHeaders is not null)
        {
            return;
        }

        while (_onStarting.TryPop(out var next))
        {
            await next.Callback(next.State);
        }

        var changed = Headers.Where(header => header.Value != _headersBefore.GetValueOrDefault(header.Key));
        _statusAndHeaders = new(StatusCode, [.. changed.Where(header => !NotReplayed.Contains(header.Key))]);
    }

    private sealed class BodyFeature(HoldAndRecordResponseStream body, IHttpResponseBodyFeature server)
        : StreamResponseBodyFeature(body, server)
    {
        public override void DisableBuffering()
        {
            body.StopHolding();
            base.DisableBuffering();
        }
    }
}
