using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Api;

[Tags("Objects"), ProducesResponseType(503, Description = Outage.Description)]
public sealed class ListController(Store store, IdempotencyKeys keys, RestContext rest)
{
    [EndpointSummary("List objects in the order of their ids")]
    [ProducesResponseType<Page>(200, Description = "A page. Its Link header has rel=\"next\" unless it is the last.")]
    [ProducesResponseType(400, Description = "The limit or the id is not valid.")]
    public async Task<RestResult> GetAsync(
        [Description("The most objects to send. A page also ends at 4 MiB.")] string? limit,
        [Description("Start after this id, which need not exist.")] string? after,
        CancellationToken cancel)
    {
        var size = PageSize.Parse(limit);
        if (!string.IsNullOrEmpty(after) && !Ids.IsValid(after))
        {
            return Respond.BadRequest($"after must be an id. {Ids.Rule}");
        }

        var (objects, more) = await store.ListAsync(after ?? "", size ?? PageSize.Default, cancel);
        var next = more ? LinkTo(size, objects[^1].Id) : null;
        var page = Respond.Ok(new Page([.. objects.Select(found => Item.For(rest, found.Id, found.Data))], next));
        return next is null ? page : page.WithLink("next", next);
    }

    [EndpointSummary("Store an object under a new id")]
    [ProducesResponseType<Item>(201, Description = "Stored. Location and ETag are the new object's.")]
    [ProducesResponseType(400, Description = "The body is not a JSON object, or is nested too deeply.")]
    [ProducesResponseType(413, Description = LimitedBody.Description)]
    public async Task<RestResult> PostAsync(Document data, CancellationToken cancel)
    {
        var made = await store.CreateAsync(Ids.New(), data, keys.Lease, cancel);
        if (made is null)
        {
            return Respond.Conflict("A later request has taken over this Idempotency-Key. Send this one again in a moment.")
                .WithHeader("Retry-After", "1");
        }

        var item = Item.For(rest, made.Id, data);
        return Respond.Created(item.Href, item).WithETag(made.Version);
    }

    // A client that chose its format with a suffix keeps it from page to page.
    private string LinkTo(int? limit, string after)
    {
        var link = rest.Link("listObjects", new { limit, after });
        return rest.Extension is { } suffix ? link.Replace("?", $".{suffix}?", StringComparison.Ordinal) : link;
    }
}
