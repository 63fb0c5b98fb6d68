using System.Reflection;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// The answers that a handler gives. They come from its source, and from its return type as far as that could not be followed. What is
/// stated for a status has the last word.
/// </summary>
internal static class HandlerResponses
{
    public static IEnumerable<PossibleResponse> Of(Route route, SchemaTypes schemas)
    {
        var stated = StatedResponses.Of(route);
        var outcomes = new OutcomeResponses(route);
        List<PossibleResponse> responses = [.. outcomes.Responses.Select(response => WithTrustedType(response, route, schemas))];
        if (!outcomes.CoversEveryReturn)
        {
            responses.AddRange(OfReturnType(route, stated));
        }

        stated.ForEach(statement => Apply(statement, responses));
        if (IsDeclaredNullable(route.Handler))
        {
            responses.Add(PossibleResponse.Bare(StatusCodes.Status404NotFound));
        }

        return responses.Select(response => ResponseMediaTypes.Settle(route, response))
            .GroupBy(response => response.Status)
            .SelectMany(sameStatus => NoNarrowerThanAny([.. sameStatus]));
    }

    public static bool IsDeclaredNullable(MethodInfo handler)
    {
        var returned = new NullabilityInfoContext().Create(handler.ReturnParameter);
        var isAwaited = ReturnTypes.Awaited(handler.ReturnType) != handler.ReturnType;
        var value = isAwaited ? returned.GenericTypeArguments.FirstOrDefault() : returned;
        return value?.ReadState == NullabilityState.Nullable;
    }

    /// <summary>Nobody has asked for a type that was only seen in the source, so it must not mislead, or break the document.</summary>
    private static PossibleResponse WithTrustedType(PossibleResponse seen, Route route, SchemaTypes schemas)
    {
        if (seen.Type == typeof(void))
        {
            return seen;
        }

        var isReplaced = !seen.IsError && route.Features.Any(feature => feature.ReplacesValue);
        var needsContract = !seen.Content.IsFinished && !seen.IsProblem;
        return isReplaced || (needsContract && !schemas.CanDescribe(seen.Type)) ? seen with { Type = typeof(object) } : seen;
    }

    private static List<PossibleResponse> OfReturnType(Route route, List<PossibleResponse> stated)
    {
        var statesSuccess = stated.Exists(response => !response.IsError);
        if (route.ValueType == typeof(void))
        {
            return statesSuccess ? [] : [PossibleResponse.Bare(StatusCodes.Status204NoContent)];
        }

        if (!route.ValueType.IsAssignableTo(typeof(IResult)))
        {
            return statesSuccess ? [] : [new(StatusCodes.Status200OK, route.ValueType)];
        }

        var results = ResultResponses.AlternativesOf(route.ValueType).ToList();
        List<PossibleResponse> known = [.. results.Select(ResultResponses.OfType).OfType<PossibleResponse>()];
        var hasSuccess = statesSuccess || known.Exists(response => !response.IsError);
        var allAreTold = results.TrueForAll(result => ResultResponses.OfType(result) is not null || IsStated(result, stated));
        return hasSuccess || allAreTold ? known : [.. known, new(StatusCodes.Status200OK, typeof(object))];
    }

    /// <summary>A sealed result is of one kind, so the errors that are stated for it can be all that it sends.</summary>
    private static bool IsStated(Type result, List<PossibleResponse> stated) =>
        stated.Count > 0 && result.IsSealed;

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
    private static IEnumerable<PossibleResponse> NoNarrowerThanAny(List<PossibleResponse> sameStatus)
    {
        if (!sameStatus.Exists(response => response.Type == typeof(object)))
        {
            return sameStatus;
        }

        return sameStatus.Select(response => response.HasBody ? response with { Type = typeof(object) } : response);
    }
}
