using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.CompilerServices;
using Tonic.Fluent.Http;
using Tonic.Fluent.Responses;
using Outcome = (System.Type? Type, string? Method, int? Status, System.Type? ValueType);

namespace Tonic.Fluent.OpenApi;

/// <summary>Turns the <see cref="HandlerOutcomes"/> that the source generator has read from a handler into responses.</summary>
internal static class HandlerOutcomesReader
{
    /// <summary>
    /// Stands for a status that is only known at run time. The source generator's <c>ReturnOrThrow</c> has the same number.
    /// </summary>
    private const int ComputedStatus = 0;

    /// <summary>They are not complete without the source generator, or if the handler returns what could not be followed.</summary>
    public static InferredHandlerResponses Read(Route route)
    {
        if (route.Endpoint.Metadata.GetMetadata<HandlerOutcomes>() is not { } outcomes)
        {
            return new([], IsComplete: false);
        }

        List<PossibleResponse> responses = [];
        var returnsValue = route.ValueType != typeof(void);
        var isComplete = returnsValue;
        foreach (var outcome in outcomes.All)
        {
            if (outcome.Type == typeof(RestException))
            {
                responses.Add(ProblemWith(outcome.Status));
            }
            else if (returnsValue && !OnlyAddsToResult(outcome))
            {
                var returned = Returned(outcome, route);
                responses.AddRange(returned.Responses);
                isComplete &= returned.IsComplete;
            }
        }

        if (MayBeNotModified(route))
        {
            responses.Add(PossibleResponse.ForStatus(StatusCodes.Status304NotModified));
        }

        return new(responses, isComplete);
    }

    /// <summary>Whether a read is answered <c>WithETag</c>, which looks at <c>If-None-Match</c>.</summary>
    public static bool MayBeNotModified(Route route)
    {
        var outcomes = route.Endpoint.Metadata.GetMetadata<HandlerOutcomes>()?.All ?? [];
        return HttpMethodRules.IsRead(route.Method) && outcomes.Any(AddsETagToOk);
    }

    /// <summary>A call such as <c>WithLink</c>. The result that it is called on is an outcome of its own.</summary>
    private static bool OnlyAddsToResult(Outcome outcome) => outcome.Type == typeof(RestResult) && outcome.Method is not null;

    private static bool AddsETagToOk(Outcome outcome) =>
        OnlyAddsToResult(outcome) && outcome is { Method: nameof(RestResult.WithETag), Status: null or StatusCodes.Status200OK };

    private static PossibleResponse ProblemWith(int? status) =>
        PossibleResponse.Problem(status == ComputedStatus ? null : status, typeof(ProblemDetails));

    private static InferredHandlerResponses Returned(Outcome outcome, Route route)
    {
        if (outcome is { Type: { } type, Method: null, Status: null } && type.IsAssignableTo(typeof(IResult)))
        {
            var results = ResultResponseMap.AlternativesOf(type).ToList();
            var known = results.Select(ResultResponseMap.OfType).OfType<PossibleResponse>().ToList();
            return new(known, IsComplete: known.Count == results.Count);
        }

        return ResponseFor(outcome, route) is { } response ? new([response], IsComplete: true) : new([], IsComplete: false);
    }

    /// <summary>Null if it is not known.</summary>
    private static PossibleResponse? ResponseFor(Outcome outcome, Route route)
    {
        if (outcome.Type is not { } type)
        {
            return PossibleResponse.ForStatus(StatusCodes.Status404NotFound);
        }

        if (outcome.Status == ComputedStatus)
        {
            return outcome.Method == nameof(Results.Problem) ? ProblemWith(ComputedStatus) : null;
        }

        if (outcome.Method is not null || outcome.Status is not null)
        {
            return FromFactoryCall(type, outcome, route);
        }

        var isValue = type != typeof(object) && ReturnTypeInspector.ValueOfTuple(type) is null;
        return isValue ? new(StatusCodes.Status200OK, type) : null;
    }

    private static PossibleResponse? FromFactoryCall(Type maker, Outcome outcome, Route route)
    {
        var (_, method, status, value) = outcome;
        if (maker == typeof(Results) || maker == typeof(TypedResults))
        {
            return ResultResponseMap.OfPlatform(method!, status, value);
        }

        if (maker == typeof(ValueTuple))
        {
            // The signature has even a type that generated code cannot name.
            var isDeclared = value == typeof(object) && !route.ValueType.IsAssignableTo(typeof(IResult));
            return ResultResponseMap.Negotiated(status, isDeclared ? route.ValueType : value);
        }

        if (method is null)
        {
            // Some other result was given a status.
            return ResultResponseMap.Negotiated(status, typeof(object));
        }

        return ResultResponseMap.OfLibrary(method == ConstructorInfo.ConstructorName ? maker.Name : method, status, value);
    }
}
