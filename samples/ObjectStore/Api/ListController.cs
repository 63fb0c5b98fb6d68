using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Api;

[Tags("Objects")]
public sealed class ListController(Store store, IdempotencyKeys keys, RestContext rest)
{
    private const int DefaultLimit = 100;

    [EndpointSummary("List objects in the order of their ids")]
    [EndpointDescription("A page's Link header has rel=\"next\" unless it is the last.")]
    public async Task<RestResult> GetAsync(
        [Description("The most objects to send. A page also ends at 4 MiB."), DefaultValue(DefaultLimit)]
        [Range(1, 1000, ErrorMessage = "It must be a whole number from {1} to {2}.")] int? limit,
        [Description("Start after this id, which need not exist.")] string? after,
        CancellationToken cancel)
    {
        if (!string.IsNullOrEmpty(after) && !Ids.IsValid(after))
        {
            return Respond.BadRequest($"after must be an id. {Ids.Rule}");
        }

        var (objects, more) = await store.ListAsync(after ?? "", limit ?? DefaultLimit, cancel);
        var next = more ? rest.LinkToSelf(new { limit, after = objects[^1].Id }) : null;
        var page = Respond.Ok(new Page([.. objects.Select(found => Item.For(rest, found.Id, found.Data))], next));
        return next is null ? page : page.WithLink("next", next);
    }

    [EndpointSummary("Store an object under a new id")]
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
}
