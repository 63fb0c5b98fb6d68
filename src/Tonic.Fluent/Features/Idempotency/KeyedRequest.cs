using System.Security.Cryptography;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// A request with an <c>Idempotency-Key</c>, from before it is bound until its answer is stored and sent. It is one of the request's
/// features, where the stage around the handler finds it.
/// </summary>
internal sealed class KeyedRequest : IDisposable
{
    private static readonly RestResult StillRunning = new Refusal(
        StatusCodes.Status409Conflict, $"The first request with this {KeyHeader.Name} is still running. Send this one again in a moment.")
        .WithHeader(HeaderNames.RetryAfter, "1");

    private static readonly RestResult UsedForAnother = new Refusal(
        StatusCodes.Status422UnprocessableEntity,
        $"This {KeyHeader.Name} was used for a request with another path, query or content. Send a new key for each operation.");

    private static readonly RestResult StoreUnavailable = new Refusal(
        StatusCodes.Status503ServiceUnavailable,
        $"The {KeyHeader.Name} cannot be checked or remembered just now, so this request was not run. Send it again later.")
        .WithHeader(HeaderNames.RetryAfter, "30");

    private readonly HttpContext _http;
    private readonly KeyedRoute _route;
    private readonly RequestAbortedOverride _aborted;
    private readonly ContentFingerprint _content;
    private readonly ResponseRecorder _response;
    private HeldKey? _heldKey;
    private StoredAnswer? _firstAnswer;
    private bool _wasReset;

    private KeyedRequest(HttpContext http, KeyedRoute route)
    {
        _http = http;
        _route = route;
        SentKey = http.Request.Headers[KeyHeader.Name];
        _aborted = new(http);
        _content = new(http.Request);
        _response = new(http, _aborted);
        http.Features.Set(this);
    }

    public StringValues SentKey { get; }

    public bool HoldsKey => _heldKey is not null;

    public static async Task RunAsync(HttpContext http, KeyedRoute route, RequestDelegate next)
    {
        using var keyed = new KeyedRequest(http, route);
        try
        {
            await next(http);
            await keyed._response.FinishAsync();
        }
        catch
        {
            await keyed.SettleAsync(keyed._response.AnswerAfterException());
            throw;
        }

        // The answer is stored before the client has it, so a retry that follows it never finds the key still in use.
        await keyed.SettleAsync(keyed.AnswerToRemember());
        await (keyed._firstAnswer is { } first ? keyed._response.ReplayAsync(first) : keyed._response.SendAsync());
    }

    /// <summary>The route answers a reset connection with nothing at all, which would be remembered as an empty 200.</summary>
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

    /// <summary>Null if this request now holds the key, and its handler is to run.</summary>
    public async ValueTask<IResult?> TakeAsync(string key, string? namedClient)
    {
        var storeKey = _route.StoreKeyOf(_http, key, namedClient);
        var fingerprint = await ReadAsync(_content.OfRequestAsync);
        var token = RandomNumberGenerator.GetHexString(32, lowercase: true);
        var lease = new IdempotencyLease(storeKey, fingerprint, token, HeldKey.LeaseDuration, HeldKey.Retention);
        _aborted.IgnoreDisconnect();

        var store = _http.RequestServices.GetRequiredService<IIdempotencyStore>();
        var record = await ReserveAsync(store, lease);
        if (record is { Answer: null } && record.LeaseToken == lease.Token)
        {
            _heldKey = new(store, lease, _route);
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

    /// <summary>A body that is too long to be remembered may be endless, and is of no use once its client has gone.</summary>
    public void OnHandlerReturned() => _response.WhenTooLong(_aborted.HeedDisconnect);

    public void Dispose()
    {
        _http.Features.Set<KeyedRequest>(null);
        _heldKey?.Dispose();
        _response.Dispose();
        _content.Dispose();
        _aborted.Dispose();
    }

    private StoredAnswer AnswerToRemember()
    {
        if (_wasReset)
        {
            return _response.AnswerAfterException();
        }

        return _aborted.HasTimedOut ? _response.AnswerAfterTimeout() : _response.Answer();
    }

    /// <summary>Null if the store has failed.</summary>
    private async ValueTask<IdempotencyRecord?> ReserveAsync(IIdempotencyStore store, IdempotencyLease lease)
    {
        try
        {
            using var deadline = new CancellationTokenSource(HeldKey.CallTimeout, _route.Clock);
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
        if (StoredAnswer.Read(stored) is not { } first)
        {
            _route.Log.Unreadable();
            return StoreUnavailable;
        }

        if (first.ContentHash is not null && first.ContentHash != await ReadAsync(_content.OfWholeContentAsync))
        {
            return UsedForAnother;
        }

        // The first answer has been through the app's filters already. They see its status, and what they make of that is dropped.
        _firstAnswer = first;
        _response.Discard();
        return TypedResults.StatusCode(first.Status);
    }

    private async ValueTask<T> ReadAsync<T>(Func<CancellationToken, ValueTask<T>> read)
    {
        try
        {
            return await read(_aborted.Original);
        }
        catch (Exception error) when (ReadFailures.Explain(_http, error) is { } explained)
        {
            throw explained;
        }
    }

    private async Task SettleAsync(StoredAnswer answer)
    {
        if (_heldKey is null)
        {
            return;
        }

        if (answer.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            await _heldKey.ReleaseAsync();
            return;
        }

        await _heldKey.CompleteAsync((answer with { ContentHash = await HashOfWholeContentAsync() }).ToBytes());
    }

    private async ValueTask<string?> HashOfWholeContentAsync()
    {
        try
        {
            return await _content.OfWholeContentAsync(_aborted.Original);
        }
        catch (Exception)
        {
            // The handler has run, so its answer counts. A retry is held against the start of the content, which did arrive.
            return null;
        }
    }

    private sealed class Refusal(int status, string detail) : RestResult(status, detail: detail);
}
