using Microsoft.Extensions.Logging;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>The services that the requests to one idempotent route share.</summary>
internal sealed class IdempotentRouteServices(Route route)
{
    private const string LogCategory = "Tonic.Fluent.Idempotency";

    public IdempotencyStoreKeyFactory StoreKeys { get; } = new(route);

    public TimeProvider Clock { get; } = route.Services.GetService<TimeProvider>() ?? TimeProvider.System;

    public IServiceScopeFactory Scopes { get; } = route.Services.GetRequiredService<IServiceScopeFactory>();

    public IdempotencyLog Log =>
        field ??= new(route.Services.GetRequiredService<ILoggerFactory>().CreateLogger(LogCategory), route.ToString(), Clock);

    /// <summary>Cancels a call to the store that takes too long.</summary>
    public CancellationTokenSource NewStoreDeadline() => new(IdempotencyDurations.CallTimeout, Clock);
}
