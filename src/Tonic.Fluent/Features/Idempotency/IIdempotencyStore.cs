namespace Tonic.Fluent;

/// <summary>
/// Remembers the idempotency keys that are in use, and their answers. The default one is in memory; register your own, with any lifetime,
/// to outlast a restart or to serve several processes. Each method must be atomic. A record belongs to a lease for as long as it has that
/// lease's <see cref="IdempotencyLease.Token"/>, even if the time has run out.
/// </summary>
public interface IIdempotencyStore
{
    /// <summary>
    /// Gives the key to this lease if it is free: if it has no record, an answer older than <see cref="IdempotencyLease.Retention"/>, or no
    /// answer and a lease that has run out. It is called on the store of the request's scope, before the handler. If it throws, the handler
    /// does not run and the answer is 503.
    /// </summary>
    /// <returns>The key's record as it stands afterwards. The handler runs only if that has this lease's token.</returns>
    ValueTask<IdempotencyRecord> ReserveAsync(IdempotencyLease lease, CancellationToken cancellationToken);

    /// <summary>
    /// Makes the lease last for its <see cref="IdempotencyLease.Duration"/> from now. It is called while the handler runs, and so on the
    /// store of another scope.
    /// </summary>
    /// <returns>False, with nothing changed, if the record no longer belongs to the lease.</returns>
    ValueTask<bool> RenewAsync(IdempotencyLease lease, CancellationToken cancellationToken);

    /// <summary>
    /// Stores the answer, to be kept for <see cref="IdempotencyLease.Retention"/> from now. If it throws, it is called again later, on the
    /// store of another scope.
    /// </summary>
    /// <param name="lease">The one that was reserved.</param>
    /// <param name="answer">Opaque: up to 1 MiB of body, and the headers. Later versions of the library can read it.</param>
    /// <param name="cancellationToken">Ends a call that takes too long. A client that goes does not.</param>
    /// <returns>False, with nothing changed, if the record no longer belongs to the lease.</returns>
    ValueTask<bool> CompleteAsync(IdempotencyLease lease, byte[] answer, CancellationToken cancellationToken);

    /// <summary>Frees the key after a 429 or 503, if its record still belongs to the lease.</summary>
    ValueTask ReleaseAsync(IdempotencyLease lease, CancellationToken cancellationToken);
}
