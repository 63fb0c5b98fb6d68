using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.OpenApi;

/// <summary>An answer that a route can give.</summary>
/// <param name="Status">Null for OpenAPI's default response.</param>
/// <param name="Type">Of its value: <c>void</c> for none, <c>object</c> if it is not known.</param>
/// <param name="MediaTypes">Empty if it has no body.</param>
/// <param name="Description">Null for the status's own name.</param>
internal sealed record Response(int? Status, Type Type, string[] MediaTypes, string? Description = null)
{
    /// <summary>What the library sends for a status by itself: a problem document for an error, and otherwise no body.</summary>
    public static Response Bare(int status) =>
        status >= 400 ? new(status, typeof(ProblemDetails), ["application/problem+json"]) : new(status, typeof(void), []);
}
