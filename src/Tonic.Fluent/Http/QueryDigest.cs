namespace Tonic.Fluent.Http;

/// <summary>Stands for the content of a QUERY request in entity tags and cache keys. It is one of the request's features.</summary>
internal sealed record QueryDigest(string Hash)
{
    public static QueryDigest? In(HttpRequest request) => request.HttpContext.Features.Get<QueryDigest>();
}
