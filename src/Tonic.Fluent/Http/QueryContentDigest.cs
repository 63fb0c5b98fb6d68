namespace Tonic.Fluent.Http;

/// <summary>Stands for the content of a QUERY request in entity tags and cache keys. It is one of the request's features.</summary>
internal sealed record QueryContentDigest(string Hash)
{
    public static QueryContentDigest? In(HttpRequest request) => request.HttpContext.Features.Get<QueryContentDigest>();
}
