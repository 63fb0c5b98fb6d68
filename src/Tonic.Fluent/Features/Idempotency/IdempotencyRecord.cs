namespace Tonic.Fluent;

/// <summary>What an <see cref="IIdempotencyStore"/> has under one key.</summary>
public sealed class IdempotencyRecord(string fingerprint, string? leaseToken, byte[]? answer)
{
    /// <summary>That of the request which took the key.</summary>
    public string Fingerprint { get; } = fingerprint;

    /// <summary>That of the lease which holds the key. It may be null once there is an answer.</summary>
    public string? LeaseToken { get; } = leaseToken;

    /// <summary>Null while the request runs.</summary>
    public byte[]? Answer { get; } = answer;
}
