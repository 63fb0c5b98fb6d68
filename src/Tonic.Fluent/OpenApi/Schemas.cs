using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Http;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>Chooses the type that a schema is made from. ApiExplorer has room for one for a body, whatever its media types.</summary>
internal sealed class Schemas(JsonSerializerOptions json)
{
    /// <summary>Null if the app's JSON options cannot describe the type, as in a native app that does not list it.</summary>
    /// <param name="declared">What each route says, with the media types that it says it for.</param>
    /// <param name="mediaTypes">Those of all the routes.</param>
    public Type? OneFor(IEnumerable<(Type Type, string[] MediaTypes)> declared, string[] mediaTypes)
    {
        var known = declared.Where(each => each.Type != typeof(object)).ToArray();
        var data = Array.FindAll(known, each => !ReturnTypes.IsFinishedBody(each.Type));
        var deciding = Array.FindAll(data, each => each.MediaTypes.Any(IsJson)) is [_, ..] inJson ? inJson : data;
        var type = deciding.Select(each => each.Type).Distinct().ToArray() switch
        {
            [var only] => only,
            [] when !mediaTypes.Any(IsJson) => IsText(known.Select(each => each.Type), mediaTypes) ? typeof(string) : typeof(Stream),
            _ => typeof(object),
        };
        return (type == typeof(object) || type == typeof(ProblemDetails)) && !json.TryGetTypeInfo(type, out _) ? null : type;
    }

    private static bool IsText(IEnumerable<Type> finished, string[] mediaTypes) =>
        finished.ToArray() is [_, ..] types ? types.All(type => type == typeof(string))
        : mediaTypes.All(mediaType => MediaOffer.IsText(MediaOffer.EssenceOf(mediaType) ?? ""));

    private static bool IsJson(string mediaType) => MediaOffer.IsJson(MediaOffer.EssenceOf(mediaType) ?? "");
}
