namespace Tonic.Fluent;

/// <summary>One request's claim on an idempotency key. Its times are spans, so that a store can count them by its own clock.</summary>
public sealed class IdempotencyLease(string key, string fingerprint, string token, TimeSpan duration, TimeSpan retention)
{
    /// <summary>64 hexadecimal digits: a hash of the route, the client and the <c>Idempotency-Key</c>.</summary>
    public string Key { get; } = key;

    /// <summary>64 hexadecimal digits: a hash of the request's path, query and content.</summary>
    public string Fingerprint { get; } = fingerprint;

    /// <summary>32 hexadecimal digits that no other request has.</summary>
    public string Token { get; } = token;

    /// <summary>How long the lease lasts unless it is renewed.</summary>
    public TimeSpan Duration { get; } = duration;

    /// <summary>How long an answer is kept.</summary>
    public TimeSpan Retention { get; } = retention;
}
