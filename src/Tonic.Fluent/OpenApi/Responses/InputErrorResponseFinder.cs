using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Validation;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.OpenApi;

/// <summary>The answers to input that cannot be bound, breaks a validation rule, or is a patch that cannot be applied.</summary>
internal static class InputErrorResponseFinder
{
    public static IEnumerable<PossibleResponse> Find(Route route)
    {
        var parameters = HandlerParameter.Flatten(route.Parameters).ToList();
        if (parameters.Exists(parameter => CanFail(parameter, route)) || IsValidated(route))
        {
            yield return Problem(StatusCodes.Status400BadRequest);
        }

        if (parameters.Exists(RouteRequestBody.IsMergePatch))
        {
            yield return Problem(StatusCodes.Status422UnprocessableEntity);
        }
    }

    public static PossibleResponse Problem(int status) => PossibleResponse.Problem(status, typeof(InputProblemDetails));

    private static bool CanFail(HandlerParameter parameter, Route route) => parameter.Source switch
    {
        ParameterSource.Service or ParameterSource.Context => false,
        ParameterSource.BindAsync => !parameter.IsOptional,
        ParameterSource.Path => !TakesAnyText(parameter, route) && !IsConstrainedToItsType(parameter, route),
        ParameterSource.Query or ParameterSource.Header =>
            !TakesAnyText(parameter, route) || RequestParameterFinder.MustBeSent(parameter, route),
        _ => true,
    };

    private static bool TakesAnyText(HandlerParameter parameter, Route route)
    {
        var item = RequestParameterFinder.ItemTypeOf(parameter, route) ?? Nullable.GetUnderlyingType(parameter.Type) ?? parameter.Type;
        return item == typeof(string) || item == typeof(StringValues);
    }

    /// <summary>What <c>{id:int}</c> does not let through is a 404.</summary>
    private static bool IsConstrainedToItsType(HandlerParameter parameter, Route route)
    {
        var type = Nullable.GetUnderlyingType(parameter.Type) ?? parameter.Type;
        var position = Array.FindIndex(route.Uri.Names, name => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
        return route.Uri.ConstraintsOf(position).Any(constraint => RouteConstraintTypes.AlwaysParsesAs(constraint, type));
    }

    // Start-up has already stopped a trimmed app whose rules cannot be found.
    private static bool IsValidated(Route route) =>
        route.Services.GetService<ValidatorFactory>()?.For(route.Parameters, route.Endpoint.Metadata, typesAreKept: true) is not null;
}
