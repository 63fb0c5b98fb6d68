using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.CompilerServices;
using Tonic.Fluent.Http;
using Tonic.Fluent.Responses;
using Outcome = (System.Type? Type, string? Method, int? Status, System.Type? ValueType);

namespace Tonic.Fluent.OpenApi;

/// <summary>What the <see cref="HandlerOutcomes"/> that the generator has read from a handler's source mean as responses.</summary>
internal sealed class OutcomeResponses
{
    private const int ComputedStatus = 0;

    private readonly Route _route;
    private readonly List<PossibleResponse> _responses = [];
    private bool _hasVersion;

    public OutcomeResponses(Route route)
    {
        _route = route;
        var outcomes = route.Endpoint.Metadata.GetMetadata<HandlerOutcomes>();
        CoversEveryReturn = outcomes is not null && route.ValueType != typeof(void);
        foreach (var outcome in outcomes?.All ?? [])
        {
            Add(outcome);
        }

        if (MayBeNotModified)
        {
            _responses.Add(PossibleResponse.Bare(StatusCodes.Status304NotModified));
        }
    }

    public IReadOnlyList<PossibleResponse> Responses => _responses;

    /// <summary>False without the generator, or if the handler returns something that could not be followed.</summary>
    public bool CoversEveryReturn { get; private set; }

    /// <summary>Whether a read is answered <c>WithETag</c>, which looks at <c>If-None-Match</c>.</summary>
    public bool MayBeNotModified => _hasVersion && Preconditions.IsRead(_route.Method);

    private static PossibleResponse ProblemWith(int? status) =>
        PossibleResponse.Problem(status == ComputedStatus ? null : status, typeof(ProblemDetails));

    private void Add(Outcome outcome)
    {
        if (outcome.Type == typeof(RestException))
        {
            _responses.Add(ProblemWith(outcome.Status));
        }
        else if (outcome.Type == typeof(RestResult) && outcome.Method is not null)
        {
            _hasVersion |= outcome is { Method: nameof(RestResult.WithETag), Status: null or StatusCodes.Status200OK };
        }
        else if (_route.ValueType != typeof(void))
        {
            var responses = Returned(outcome).ToList();
            CoversEveryReturn &= !responses.Contains(null);
            _responses.AddRange(responses.OfType<PossibleResponse>());
        }
    }

    /// <summary>A null stands for a response that is not known.</summary>
    private IEnumerable<PossibleResponse?> Returned(Outcome outcome)
    {
        if (outcome.Type is not { } type)
        {
            return [PossibleResponse.Bare(StatusCodes.Status404NotFound)];
        }

        if (outcome.Status == ComputedStatus)
        {
            return [outcome.Method == nameof(Results.Problem) ? ProblemWith(ComputedStatus) : null];
        }

        if (outcome.Method is not null || outcome.Status is not null)
        {
            return [Made(type, outcome)];
        }

        if (type.IsAssignableTo(typeof(IResult)))
        {
            return ResultResponses.AlternativesOf(type).Select(ResultResponses.OfType);
        }

        var isValue = type != typeof(object) && ReturnTypes.ValueOfTuple(type) is null;
        return [isValue ? new(StatusCodes.Status200OK, type) : null];
    }

    private PossibleResponse? Made(Type maker, Outcome outcome)
    {
        var (_, method, status, value) = outcome;
        if (maker == typeof(Results) || maker == typeof(TypedResults))
        {
            return ResultResponses.OfPlatform(method!, status, value);
        }

        if (maker == typeof(ValueTuple))
        {
            // The signature has even a type that generated code cannot name.
            var isDeclared = value == typeof(object) && !_route.ValueType.IsAssignableTo(typeof(IResult));
            return ResultResponses.Negotiated(status, isDeclared ? _route.ValueType : value);
        }

        if (method is null)
        {
            // Some other result was given a status.
            return ResultResponses.Negotiated(status, typeof(object));
        }

        return ResultResponses.OfLibrary(method == ConstructorInfo.ConstructorName ? maker.Name : method, status, value);
    }
}
