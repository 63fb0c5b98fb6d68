using System.Net;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// Knows what the results of this library and of ASP.NET Core send. A result's type and the methods that make it have the same name,
/// which is mostly that of its status. Each method gives null for a result that it does not know.
/// </summary>
internal static class ResultResponseMap
{
    /// <summary>The types in a <c>Results&lt;A, B&gt;</c>, or else the type itself.</summary>
    public static IEnumerable<Type> AlternativesOf(Type result) =>
        result.IsAssignableTo(typeof(INestedHttpResult)) && result.IsGenericType
            ? result.GenericTypeArguments.SelectMany(AlternativesOf)
            : [result];

    /// <summary>For a result of which only the type is known.</summary>
    public static PossibleResponse? OfType(Type result)
    {
        if (result.IsAssignableTo(typeof(RestResult)))
        {
            var mayHaveValue = result == typeof(HttpResults.Ok) || result == typeof(HttpResults.Created);
            return OfLibrary(result.Name, status: null, mayHaveValue ? typeof(object) : null);
        }

        if (result.IsAssignableTo(typeof(IFileHttpResult)))
        {
            return new(StatusCodes.Status200OK, typeof(Stream));
        }

        // A problem has its status in its value.
        if (result.Namespace != typeof(Ok).Namespace || result == typeof(ProblemHttpResult))
        {
            return null;
        }

        var name = result.Name.Split('`')[0].Replace("HttpResult", "", StringComparison.Ordinal);
        return OfPlatform(name, status: null, result.GenericTypeArguments.FirstOrDefault());
    }

    /// <param name="name">Of a method of <c>Respond</c>, or of a result type.</param>
    /// <param name="status">Null if it was given none.</param>
    /// <param name="value">The type of its value; null if it was given none.</param>
    public static PossibleResponse? OfLibrary(string name, int? status, Type? value) => name switch
    {
        "Json" => Json(status, value ?? typeof(object)),
        "View" => PossibleResponse.SentAsIs(status ?? StatusCodes.Status200OK, typeof(string), MediaTypeOffer.Html.Text),
        "Forward" => null,
        _ => Negotiated(status ?? StatusNamed(name), value),
    };

    /// <param name="name">Of a method of <see cref="Results"/> or <see cref="TypedResults"/>.</param>
    /// <param name="status">Null if it was given none.</param>
    /// <param name="value">The type of its value; null if it was given none.</param>
    public static PossibleResponse? OfPlatform(string name, int? status, Type? value) => name switch
    {
        "Ok" or "Created" or "Accepted" => Negotiated(StatusNamed(name), value),
        "CreatedAtRoute" => Negotiated(StatusCodes.Status201Created, value),
        "AcceptedAtRoute" => Negotiated(StatusCodes.Status202Accepted, value),
        "Json" => Json(status, value ?? typeof(object)),
        "Text" or "Content" => new(status ?? StatusCodes.Status200OK, typeof(string)),
        "File" or "Bytes" or "Stream" or "PhysicalFile" or "VirtualFile" => new(StatusCodes.Status200OK, typeof(Stream)),
        "Problem" when value is not null => PossibleResponse.Problem(status: null, typeof(ProblemDetails)),
        "Problem" => PossibleResponse.Problem(status ?? StatusCodes.Status500InternalServerError, typeof(ProblemDetails)),
        "ValidationProblem" => PossibleResponse.Problem(status ?? StatusCodes.Status400BadRequest, typeof(HttpValidationProblemDetails)),
        "Challenge" => PossibleResponse.WithoutBody(StatusCodes.Status401Unauthorized),
        "Forbid" => PossibleResponse.WithoutBody(StatusCodes.Status403Forbidden),
        _ => Unnegotiated(status ?? StatusNamed(name), value),
    };

    /// <summary>An error with no value becomes a problem document.</summary>
    public static PossibleResponse? Negotiated(int? status, Type? value)
    {
        if (status is not { } known)
        {
            return null;
        }

        return value is null ? PossibleResponse.ForStatus(known) : new(known, value);
    }

    private static PossibleResponse? Unnegotiated(int? status, Type? value)
    {
        if (status is null)
        {
            return null;
        }

        return value is null ? PossibleResponse.WithoutBody(status) : Json(status, value);
    }

    private static PossibleResponse Json(int? status, Type value) =>
        PossibleResponse.SentAsIs(status ?? StatusCodes.Status200OK, value, MediaTypeOffer.Json.Text);

    private static int? StatusNamed(string name) =>
        Enum.TryParse<HttpStatusCode>(name, ignoreCase: true, out var status) ? (int)status : null;
}
