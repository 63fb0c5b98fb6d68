using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Http;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>An answer that a route can give.</summary>
/// <param name="Status">Null for OpenAPI's default response.</param>
/// <param name="Type">Of its value: <c>void</c> for none, <c>object</c> if it is not known.</param>
internal sealed record PossibleResponse(int? Status, Type Type)
{
    /// <summary>Empty if it has no body, or if <see cref="ResponseContentResolver"/> has yet to fill them in.</summary>
    public string[] MediaTypes { get; init; } = [];

    /// <summary>Null for the status's own name.</summary>
    public string? Description { get; init; }

    /// <summary>Whether it is sent just as it stands here, and so is neither negotiated nor made a problem document.</summary>
    public bool IsSentAsIs { get; init; }

    public bool IsError => Status is null or >= 400;

    public bool HasBody => MediaTypes.Length > 0;

    public bool IsProblem => IsError && Type.IsAssignableTo(typeof(ProblemDetails));

    /// <summary>A string that is negotiated is the body itself, but that of <c>BadRequest&lt;string&gt;</c> is written as JSON.</summary>
    public BodyDescription Content => new(Type, MediaTypes, IsRaw: ReturnTypeInspector.IsFinishedBody(Type) && !IsSerialized);

    private bool IsSerialized => IsSentAsIs && MediaTypes.Contains(MediaTypeOffer.Json.Text);

    /// <summary>What the library sends for a status by itself: a problem document for an error, and otherwise no body.</summary>
    public static PossibleResponse ForStatus(int status) => status >= 400 ? Problem(status, typeof(ProblemDetails)) : WithoutBody(status);

    public static PossibleResponse WithoutBody(int? status) => new(status, typeof(void)) { IsSentAsIs = true };

    public static PossibleResponse Problem(int? status, Type type) => SentAsIs(status, type, "application/problem+json");

    public static PossibleResponse SentAsIs(int? status, Type type, string mediaType) =>
        new(status, type) { MediaTypes = [mediaType], IsSentAsIs = true };
}
