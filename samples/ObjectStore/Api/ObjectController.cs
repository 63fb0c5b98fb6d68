using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Api;

/// <summary>
/// The route checks preconditions before a handler runs, but another write may land after that.
/// So each write checks them again inside its transaction, which is what prevents a lost update.
/// </summary>
[Tags("Objects")]
public sealed class ObjectController(Store store, RestContext rest)
{
    public static Task<string?> VersionAsync(string id, Store store, CancellationToken cancel) => store.VersionAsync(id, cancel);

    /// <summary>Stops a PUT of part of an object, which would be stored as the whole of it (RFC 9110 §14.5).</summary>
    public static IResult? RefusePart(RestContext rest) => rest.Http.Request.Headers.ContentRange.Count > 0
        ? Respond.BadRequest("A PUT replaces the whole object, so it cannot have a Content-Range.")
        : null;

    // The tag is the one read together with the data, which may be newer than the one that the route saw.
    [EndpointSummary("Read an object")]
    public async Task<RestResult> GetAsync(string id, CancellationToken cancel) =>
        await store.FindAsync(id, cancel) is { } found ? Respond.Ok(found.Data).WithETag(found.Version) : Missing(id);

    [EndpointSummary("Create or replace an object")]
    public async Task<RestResult> PutAsync(string id, Document data, CancellationToken cancel)
    {
        var item = Item.For(rest, id, data);
        return await store.PutAsync(id, data, current => rest.PreconditionsHold(current), cancel) switch
        {
            (Outcome.Created, { } version) => Respond.Created(item.Href, item).WithETag(version),
            (Outcome.Replaced, { } version) => Respond.Ok(item).WithETag(version),
            _ => Overtaken(id),
        };
    }

    [EndpointSummary("Change some of an object's members")]
    public async Task<RestResult> PatchAsync(string id, MergePatch<Document?> patch, CancellationToken cancel) =>
        await store.ChangeAsync(id, data => Apply(patch, data), current => rest.PreconditionsHold(current), cancel) switch
        {
            (Outcome.Replaced, { } changed) => Respond.Ok(Item.For(rest, id, changed.Data)).WithETag(changed.Version),
            (Outcome.Missing, _) => Missing(id),
            _ => Overtaken(id),
        };

    [EndpointSummary("Delete an object")]
    public async Task<RestResult> DeleteAsync(string id, CancellationToken cancel) =>
        await store.DeleteAsync(id, current => rest.PreconditionsHold(current), cancel) switch
        {
            Outcome.Deleted => Respond.NoContent(),
            Outcome.Missing => Missing(id),
            _ => Overtaken(id),
        };

    private static Document Apply(MergePatch<Document?> patch, Document data)
    {
        var patched = patch.ApplyTo(data) ?? throw DocumentConverter.NotAnObject("null");
        if (patched.Utf8.Length > Document.MaxBytes)
        {
            throw new RestException(413, $"The patched object would be larger than the limit of 1 MiB ({Document.MaxBytes} bytes).");
        }

        return patched;
    }

    private static RestResult Missing(string id) => Respond.NotFound($"No object has the id {id}.");

    private static RestResult Overtaken(string id) =>
        Respond.PreconditionFailed($"Another write reached {id} first. Read it again and repeat the change.");
}
