namespace Tonic.Fluent;

/// <summary>
/// The record of Digest requests that have been let in, which keeps a captured one from working again. The built-in record is in
/// the process's memory; register a service of this type, with any lifetime, to share one between instances and across restarts.
/// </summary>
public interface IDigestReplayGuard
{
    /// <summary>Records a nonce and counter, atomically. Called at most once a request, after everything else has been verified.</summary>
    /// <param name="nonce">The nonce's identity: 32 hexadecimal digits that the server chose.</param>
    /// <param name="counter">The client's count of its requests with this nonce. Counters may arrive in any order.</param>
    /// <param name="expires">When the nonce stops working. Keep the record until every instance's clock has passed this.</param>
    /// <param name="cancellationToken">Cancelled when the client goes away.</param>
    /// <returns>True only if this pair is certainly new. False makes the client try again with a fresh nonce.</returns>
    ValueTask<bool> TryRecordAsync(string nonce, long counter, DateTimeOffset expires, CancellationToken cancellationToken);
}
