using System.Security.Cryptography;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// Takes a request with an <c>Idempotency-Key</c> from before it is bound until its answer is stored and sent. It is one of the request's
/// features, where the stage around the handler finds it.
/// </summary>
internal sealed class IdempotentRequestProcessor : IDisposable
{
    private static readonly RestResult StillRunning = new Refusal(
        StatusCodes.Status409Conflict,
        $"The first request with this {IdempotencyKeyParser.Name} is still running. Send this one again in a moment.")
        .WithHeader(HeaderNames.RetryAfter, "1");

    private static readonly RestResult UsedForAnother = new Refusal(
        StatusCodes.Status422UnprocessableEntity,
        $"This {IdempotencyKeyParser.Name} was used for a request with another path, query or content. Send a new key for each operation.");

    private static readonly RestResult StoreUnavailable = new Refusal(
        StatusCodes.Status503ServiceUnavailable,
        $"The {IdempotencyKeyParser.Name} cannot be checked or remembered just now, so this request was not run. Send it again later.")
        .WithHeader(HeaderNames.RetryAfter, "30");

    private readonly HttpContext _http;
    private readonly IdempotentRouteServices _route;
    private readonly RequestAbortedOverride _aborted;
    private readonly RequestFingerprinter _fingerprinter;
    private readonly ResponseRecorder _recorder;
    private IdempotencyLeaseLifecycle? _lease;
    private StoredResponse? _responseToReplay;
    private bool _wasReset;

    private IdempotentRequestProcessor(HttpContext http, IdempotentRouteServices route)
    {
        _http = http;
        _route = route;
        SentKey = http.Request.Headers[IdempotencyKeyParser.Name];
        _aborted = new(http);
        _fingerprinter = new(http.Request);
        _recorder = new(http, _aborted);
        http.Features.Set(this);
    }

    public StringValues SentKey { get; }

    public bool HoldsKey => _lease is not null;

    public static async Task RunAsync(HttpContext http, IdempotentRouteServices route, RequestDelegate next)
    {
        using var processor = new IdempotentRequestProcessor(http, route);
        try
        {
            await next(http);
            await processor._recorder.FinishAsync();
        }
        catch
        {
            await processor.CompleteOrReleaseAsync(processor._recorder.AnswerAfterException());
            throw;
        }

        // The answer is stored before the client has it, so a retry that follows it never finds the key still in use.
        await processor.CompleteOrReleaseAsync(processor.AnswerToRemember());
        if (processor._responseToReplay is null)
        {
            await processor._recorder.SendAsync();
        }
        else
        {
            processor._recorder.Undo();
            await ResponseReplayer.SendAsync(http, processor._responseToReplay);
        }
    }

    /// <summary>Notes a reset connection. The route answers one with nothing at all, which would be remembered as an empty 200.</summary>
    public async Task WatchForResetAsync(RequestDelegate next)
    {
        try
        {
            await next(_http);
        }
        catch (ConnectionResetException)
        {
            _wasReset = true;
            throw;
        }
    }

    /// <summary>Gives the answer to send in place of the handler's; null if this request now holds the key, and is to run.</summary>
    public async ValueTask<IResult?> ReserveOrAnswerAsync(string key, string? namedClient)
    {
        var storeKey = _route.StoreKeys.Create(_http, key, namedClient);
        var fingerprint = await ReadAsync(_fingerprinter.FingerprintAsync);
        var token = RandomNumberGenerator.GetHexString(32, lowercase: true);
        var lease = new IdempotencyLease(storeKey, fingerprint, token, IdempotencyDurations.Lease, IdempotencyDurations.Retention);
        _aborted.IgnoreDisconnect();

        var store = _http.RequestServices.GetRequiredService<IIdempotencyStore>();
        var record = await ReserveAsync(store, lease);
        var wasReserved = record is { Answer: null } && record.LeaseToken == lease.Token;
        if (wasReserved)
        {
            _lease = new(store, lease, _route);
            return null;
        }

        _aborted.HeedDisconnect();
        if (record is null)
        {
            return StoreUnavailable;
        }

        if (record.Fingerprint != lease.Fingerprint)
        {
            return UsedForAnother;
        }

        return record.Answer is null ? StillRunning : await PrepareReplayAsync(record.Answer);
    }

    /// <summary>From now on, a client that goes cancels a body that is too long to be remembered, since that may be endless.</summary>
    public void OnHandlerReturned() => _recorder.WhenTooLong(_aborted.HeedDisconnect);

    public void Dispose()
    {
        _http.Features.Set<IdempotentRequestProcessor>(null);
        _lease?.Dispose();
        _recorder.Dispose();
        _fingerprinter.Dispose();
        _aborted.Dispose();
    }

    private StoredResponse AnswerToRemember()
    {
        if (_wasReset)
        {
            return _recorder.AnswerAfterException();
        }

        return _aborted.HasTimedOut ? _recorder.AnswerAfterTimeout() : _recorder.Answer();
    }

    /// <summary>Null if the store has failed.</summary>
    private async ValueTask<IdempotencyRecord?> ReserveAsync(IIdempotencyStore store, IdempotencyLease lease)
    {
        try
        {
            using var deadline = _route.NewStoreDeadline();
            return await store.ReserveAsync(lease, deadline.Token);
        }
        catch (Exception error)
        {
            _route.Log.NotReserved(error);
            return null;
        }
    }

    private async ValueTask<IResult> PrepareReplayAsync(byte[] stored)
    {
        var first = StoredResponseSerializer.Deserialize(stored);
        if (first is null)
        {
            _route.Log.Unreadable();
            return StoreUnavailable;
        }

        if (first.ContentHash is not null && first.ContentHash != await ReadAsync(_fingerprinter.HashWholeContentAsync))
        {
            return UsedForAnother;
        }

        // The first answer has been through the app's filters already. They see its status, and what they make of that is dropped.
        _responseToReplay = first;
        _recorder.Discard();
        return TypedResults.StatusCode(first.Status);
    }

    private async ValueTask<T> ReadAsync<T>(Func<CancellationToken, ValueTask<T>> read)
    {
        try
        {
            return await read(_aborted.Original);
        }
        catch (Exception error) when (BodyReadExceptionFactory.Explain(_http, error) is { } explained)
        {
            throw explained;
        }
    }

    private async Task CompleteOrReleaseAsync(StoredResponse answer)
    {
        if (_lease is null)
        {
            return;
        }

        if (answer.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            await _lease.ReleaseAsync();
            return;
        }

        var withHash = answer with { ContentHash = await HashOfWholeContentAsync() };
        await _lease.CompleteAsync(StoredResponseSerializer.Serialize(withHash));
    }

    private async ValueTask<string?> HashOfWholeContentAsync()
    {
        try
        {
            return await _fingerprinter.HashWholeContentAsync(_aborted.Original);
        }
        catch (Exception)
        {
            // The handler has run, so its answer counts. A retry is held against the start of the content, which did arrive.
            return null;
        }
    }

    private sealed class Refusal(int status, string detail) : RestResult(status, detail: detail);
}
