using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.OpenApi;

/// <summary>Chooses the type that a schema is made from. ApiExplorer has room for one for a body, whatever its media types.</summary>
internal sealed class SchemaTypeSelector(JsonSerializerOptions json)
{
    /// <summary>Probes with an internal type: no app can list one, so only reflection gives it a contract.</summary>
    private bool HasReflectionResolver => CanDescribe(typeof(InputProblemDetails));

    /// <summary>Null if the library chose a type that the app's JSON options lack, as in a native app that does not list it.</summary>
    /// <param name="contents">What each route says.</param>
    /// <param name="mediaTypes">Those of all the routes.</param>
    public Type? OneFor(IEnumerable<BodyDescription> contents, string[] mediaTypes)
    {
        var type = Choose([.. contents.Where(content => content.Type != typeof(object))], mediaTypes);
        if (type == typeof(InputProblemDetails) && !HasReflectionResolver)
        {
            type = typeof(ProblemDetails);
        }

        var isLibrarysChoice = type == typeof(object) || type == typeof(ProblemDetails);
        return isLibrarysChoice && !CanDescribe(type) ? null : type;
    }

    /// <summary>Without reflection a patch is any JSON if the app lists a type for that, and else the whole value.</summary>
    public Type ForPatchOf(Type patched)
    {
        if (RuntimeFeature.IsDynamicCodeSupported && HasReflectionResolver)
        {
            return PatchSchemaTypeFactory.For(json.GetTypeInfo(patched));
        }

        return Array.Find([typeof(object), typeof(JsonElement)], CanDescribe) ?? patched;
    }

    /// <summary>An OpenAPI generator gives up the whole document over one type that it finds no JSON contract for.</summary>
    public bool CanDescribe(Type type)
    {
        try
        {
            return json.TryGetTypeInfo(type, out _);
        }
        catch (Exception error) when (error is InvalidOperationException or NotSupportedException or ArgumentException)
        {
            return false;
        }
    }

    private static Type Choose(BodyDescription[] known, string[] mediaTypes)
    {
        var serialized = Array.FindAll(known, content => !content.IsRaw);
        if (serialized.Length == 0)
        {
            return mediaTypes.Any(IsJson) ? typeof(object) : TextOrBytes(known, mediaTypes);
        }

        var inJson = Array.FindAll(serialized, content => content.MediaTypes.Any(IsJson));
        var types = (inJson.Length > 0 ? inJson : serialized).Select(content => content.Type).ToHashSet();
        if (types.Contains(typeof(InputProblemDetails)))
        {
            // It has all that a plain problem has, and requires nothing more.
            types.Remove(typeof(ProblemDetails));
        }

        return types.Count == 1 ? types.Single() : typeof(object);
    }

    private static Type TextOrBytes(BodyDescription[] raw, string[] mediaTypes)
    {
        var isText = raw.Length > 0 ? raw.All(content => content.Type == typeof(string)) : mediaTypes.All(IsText);
        return isText ? typeof(string) : typeof(Stream);
    }

    private static bool IsText(string mediaType) => MediaTypeRules.IsText(MediaTypeRules.EssenceOf(mediaType) ?? "");

    private static bool IsJson(string mediaType) => MediaTypeRules.IsJson(MediaTypeRules.EssenceOf(mediaType) ?? "");
}
