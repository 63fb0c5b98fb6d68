using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Api;

/// <summary>Answers 200 only while the database does, so a load balancer can use it as a health check.</summary>
[Uri("/status"), Provides("application/json", "application/xml"), WithExtensions, Cache(0), Tags("Service")]
public sealed class StatusResource(Database database, Store store)
{
    [EndpointName("getStatus"), EndpointSummary("Check that the database answers")]
    public async Task<Status> GetAsync(CancellationToken cancel) => new(database.Engine, await store.SchemaVersionAsync(cancel));
}
