using System.Net;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Tonic.Fluent.OpenApi;

/// <summary>The answers of the result types that, unlike <c>Ok&lt;T&gt;</c>, add nothing to an endpoint's metadata.</summary>
internal static class ResultTypes
{
    public static IEnumerable<Response> In(Type type) =>
        type.IsAssignableTo(typeof(INestedHttpResult)) ? type.GenericTypeArguments.SelectMany(In)
        : (type.IsAssignableTo(typeof(RestResult)) ? OfTonic(type) : OfPlatform(type)) is { } response ? [response]
        : [];

    /// <summary>Each is named for its status.</summary>
    private static Response? OfTonic(Type type) =>
        !Enum.TryParse<HttpStatusCode>(type.Name, ignoreCase: true, out var status) ? null
        : status is HttpStatusCode.OK or HttpStatusCode.Created ? new((int)status, typeof(object), [])
        : Response.Bare((int)status);

    private static Response? OfPlatform(Type type) =>
        type.IsAssignableTo(typeof(IFileHttpResult)) ? new(200, typeof(Stream), [])
        : type == typeof(ContentHttpResult) ? new(200, typeof(string), [])
        : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(JsonHttpResult<>) ? new(200, type.GenericTypeArguments[0], [])
        : type == typeof(RedirectHttpResult) ? Response.Bare(302)
        : null;
}
