using System.Reflection;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// The answers that a handler gives. They come from its source, and from its return type as far as that could not be followed. What is
/// stated for a status has the last word.
/// </summary>
internal static class HandlerResponseMerger
{
    public static IEnumerable<PossibleResponse> Merge(Route route, SchemaTypeSelector schemas)
    {
        var stated = ProducesMetadataReader.ReadAll(route);
        var inSource = HandlerOutcomesReader.Read(route);
        List<PossibleResponse> responses = [.. inSource.Responses.Select(response => WithTrustedType(response, route, schemas))];
        if (!inSource.IsComplete)
        {
            responses.AddRange(OfReturnType(route, stated));
        }

        stated.ForEach(statement => Apply(statement, responses));
        if (IsDeclaredNullable(route.Handler))
        {
            responses.Add(PossibleResponse.ForStatus(StatusCodes.Status404NotFound));
        }

        return responses.Select(response => ResponseContentResolver.Resolve(route, response))
            .GroupBy(response => response.Status)
            .SelectMany(sameStatus => WidenIfAnyIsObject([.. sameStatus]));
    }

    public static bool IsDeclaredNullable(MethodInfo handler)
    {
        var returned = new NullabilityInfoContext().Create(handler.ReturnParameter);
        var isAwaited = ReturnTypeInspector.Awaited(handler.ReturnType) != handler.ReturnType;
        var value = isAwaited ? returned.GenericTypeArguments.FirstOrDefault() : returned;
        return value?.ReadState == NullabilityState.Nullable;
    }

    /// <summary>Nobody has asked for a type that was only seen in the source, so it must not mislead, or break the document.</summary>
    private static PossibleResponse WithTrustedType(PossibleResponse seen, Route route, SchemaTypeSelector schemas)
    {
        if (seen.Type == typeof(void))
        {
            return seen;
        }

        var isReplaced = !seen.IsError && route.Features.Any(feature => feature.ReplacesValue);
        var needsContract = !seen.Content.IsRaw && !seen.IsProblem;
        return isReplaced || (needsContract && !schemas.CanDescribe(seen.Type)) ? seen with { Type = typeof(object) } : seen;
    }

    private static List<PossibleResponse> OfReturnType(Route route, List<PossibleResponse> stated)
    {
        var statesSuccess = stated.Exists(response => !response.IsError);
        if (route.ValueType == typeof(void))
        {
            return statesSuccess ? [] : [PossibleResponse.ForStatus(StatusCodes.Status204NoContent)];
        }

        if (!route.ValueType.IsAssignableTo(typeof(IResult)))
        {
            return statesSuccess ? [] : [new(StatusCodes.Status200OK, route.ValueType)];
        }

        return OfResultType(route.ValueType, stated);
    }

    /// <summary>A result that is not known is taken for a 200 with any value, unless something else accounts for it.</summary>
    private static List<PossibleResponse> OfResultType(Type type, List<PossibleResponse> stated)
    {
        var results = ResultResponseMap.AlternativesOf(type).ToList();
        List<PossibleResponse> known = [.. results.Select(ResultResponseMap.OfType).OfType<PossibleResponse>()];
        var unknown = results.FindAll(result => ResultResponseMap.OfType(result) is null);
        var hasSuccess = stated.Concat(known).Any(response => !response.IsError);
        if (unknown.Count == 0 || hasSuccess)
        {
            return known;
        }

        // A sealed result is of one kind, so the errors that are stated can be all that it sends.
        var sendsOnlyStatedErrors = stated.Count > 0 && unknown.TrueForAll(result => result.IsSealed);
        return sendsOnlyStatedErrors ? known : [.. known, new(StatusCodes.Status200OK, typeof(object))];
    }

    /// <summary>A statement that names no type, to give a description or media types, adds to what is known of its status.</summary>
    private static void Apply(PossibleResponse statement, List<PossibleResponse> responses)
    {
        var earlier = responses.FindAll(response => response.Status == statement.Status);
        responses.RemoveAll(earlier.Contains);
        if (statement.Type != typeof(void) || earlier.Count == 0)
        {
            responses.Add(statement);
            return;
        }

        responses.AddRange(earlier.Select(response => response with
        {
            MediaTypes = statement.HasBody ? statement.MediaTypes : response.MediaTypes,
            Description = statement.Description,
        }));
    }

    /// <summary>If the handler can send any value with a status, the type of its other values does not describe that status.</summary>
    private static IEnumerable<PossibleResponse> WidenIfAnyIsObject(List<PossibleResponse> sameStatus)
    {
        if (!sameStatus.Exists(response => response.Type == typeof(object)))
        {
            return sameStatus;
        }

        return sameStatus.Select(response => response.HasBody ? response with { Type = typeof(object) } : response);
    }
}
