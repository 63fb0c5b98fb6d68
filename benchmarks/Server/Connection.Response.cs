using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace Benchmarks.Server;

internal abstract partial class Connection : IHttpResponseFeature, IHttpResponseBodyFeature
{
    private readonly KestrelHeaders responseHeaders = new("HttpResponseHeaders");
    private readonly Stack<(Func<object, Task> Run, object State)> starting = new();
    private readonly Stack<(Func<object, Task> Run, object State)> completed = new();

    public int StatusCode { get; set; }
    public string? ReasonPhrase { get; set; }
    public bool HasStarted { get; private set; }
    public ResponseWriter Output { get; }

    public IHeaderDictionary ResponseHeaders => responseHeaders.Fields;
    public PipeWriter Writer => Output;
    public Stream Stream => Output.AsStream(leaveOpen: true);

    IHeaderDictionary IHttpResponseFeature.Headers
    {
        get => ResponseHeaders;
        set => throw new NotSupportedException();
    }

    Stream IHttpResponseFeature.Body
    {
        get => Stream;
        set => throw new NotSupportedException();
    }

    public void OnStarting(Func<object, Task> callback, object state) => starting.Push((callback, state));

    public void OnCompleted(Func<object, Task> callback, object state) => completed.Push((callback, state));

    public void DisableBuffering()
    {
    }

    public Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken) =>
        SendFileFallback.SendFileAsync(Stream, path, offset, count, cancellationToken);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        if (starting.Count > 0)
        {
            return StartAfterCallbacksAsync(cancellationToken);
        }

        if (!HasStarted)
        {
            HasStarted = true;
            responseHeaders.SetReadOnly();
        }

        return Task.CompletedTask;
    }

    public async Task CompleteAsync() => await Output.FlushAsync();

    protected Task RunCompletedCallbacksAsync() => completed.Count > 0 ? RunAsync(completed) : Task.CompletedTask;

    private static async Task RunAsync(Stack<(Func<object, Task> Run, object State)> callbacks)
    {
        while (callbacks.TryPop(out var callback))
        {
            await callback.Run(callback.State);
        }
    }

    private async Task StartAfterCallbacksAsync(CancellationToken cancellationToken)
    {
        await RunAsync(starting);
        await StartAsync(cancellationToken);
    }

    private void ResetResponse()
    {
        StatusCode = StatusCodes.Status200OK;
        HasStarted = false;
        responseHeaders.Reset();
    }
}
