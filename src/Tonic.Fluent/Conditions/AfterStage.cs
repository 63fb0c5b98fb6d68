using Tonic.Fluent.Answers;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Conditions;

/// <summary>Passes the value of a 2xx answer, bare or in a result, through each <c>After</c>.</summary>
internal static class AfterStage
{
    public static async ValueTask<object?> ApplyAsync(RestContext rest, RouteSettings settings, object? returned)
    {
        foreach (var transform in settings.Transforms)
        {
            returned = Lifting.Lift(rest.Http, returned) switch
            {
                RestResult { Value: { } value } result when Representation.IsSuccess(result.StatusCode) => Replace(rest, result, await transform(rest, value)),
                { } value and not IResult when Representation.IsSuccess(rest.Http.Response.StatusCode) => await transform(rest, value),
                _ => returned,
            };
        }

        return returned;
    }

    private static object? Replace(RestContext rest, RestResult result, object? value) =>
        Lifting.Lift(rest.Http, value) is IResult other ? other : result.WithValue(value);
}
