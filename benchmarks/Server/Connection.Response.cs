using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace Benchmarks.Server;

internal abstract partial class Connection : IHttpResponseFeature, IHttpResponseBodyFeature
{
    private readonly KestrelHeaders responseHeaders = new("HttpResponseHeaders");
    private readonly Stack<(Func<object, Task> Run, object State)> starting = new();
    private readonly Stack<(Func<object, Task> Run, object State)> completed = new();
    private int statusCode;

    public int StatusCode
    {
        get => statusCode;
        set
        {
            ThrowIfStarted();
            statusCode = value;
        }
    }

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

    public void OnStarting(Func<object, Task> callback, object state)
    {
        ThrowIfStarted();
        starting.Push((callback, state));
    }

    public void OnCompleted(Func<object, Task> callback, object state) => completed.Push((callback, state));

    public void DisableBuffering()
    {
    }

    public Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken) =>
        SendFileFallback.SendFileAsync(Stream, path, offset, count, cancellationToken);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        var callbacks = RunAsync(starting);
        if (!callbacks.IsCompletedSuccessfully)
        {
            return StartAfterAsync(callbacks, cancellationToken);
        }

        if (!HasStarted)
        {
            HasStarted = true;
            responseHeaders.SetReadOnly();
        }

        return Task.CompletedTask;
    }

    public async Task CompleteAsync() => await Output.FlushAsync();

    protected Task RunCompletedCallbacksAsync() => RunAsync(completed);

    // As in Kestrel, callbacks that finish at once cost no state machine.
    private static Task RunAsync(Stack<(Func<object, Task> Run, object State)> callbacks)
    {
        while (callbacks.TryPop(out var callback))
        {
            var running = callback.Run(callback.State);
            if (!running.IsCompletedSuccessfully)
            {
                return RunRestAsync(running, callbacks);
            }
        }

        return Task.CompletedTask;
    }

    private static async Task RunRestAsync(Task running, Stack<(Func<object, Task> Run, object State)> callbacks)
    {
        await running;
        await RunAsync(callbacks);
    }

    private async Task StartAfterAsync(Task callbacks, CancellationToken cancellationToken)
    {
        await callbacks;
        await StartAsync(cancellationToken);
    }

    private void ThrowIfStarted()
    {
        if (HasStarted)
        {
            throw new InvalidOperationException("The response has already started.");
        }
    }

    private void ResetResponse()
    {
        statusCode = StatusCodes.Status200OK;
        HasStarted = false;
        responseHeaders.Reset();
    }
}
