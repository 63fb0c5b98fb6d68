using System.Text.Json.Serialization;
using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Api;

public sealed record Links(string Objects, string Status, string OpenApi, string Reference);

public sealed record Item(string Id, string Href, Document Data)
{
    public static Item For(RestContext rest, string id, Document data) => new(id, rest.Link("getObject", new { id }), data);
}

/// <summary>One page of the list. Only the HTML view shows the next link; other clients find it in the Link header.</summary>
public sealed record Page(IReadOnlyList<Item> Items, [property: JsonIgnore] string? Next);

public sealed record Status(string Database, int SchemaVersion);
