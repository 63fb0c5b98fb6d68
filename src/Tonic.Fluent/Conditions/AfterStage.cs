using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Conditions;

/// <summary>Passes the value of a 2xx answer, bare or in a result, through each <c>After</c>.</summary>
internal static class AfterStage
{
    public static async ValueTask<object?> ApplyAsync(RestContext rest, RouteSettings settings, object? returned)
    {
        var http = rest.Http;
        foreach (var transform in settings.Transforms)
        {
            var answer = Lifting.Lift(http, returned);
            answer = ReplacedJson.From(answer) ?? answer;
            var status = (answer as IStatusCodeHttpResult)?.StatusCode ?? http.Response.StatusCode;
            if (Representation.IsSuccess(status) && ValueIn(answer) is { } value)
            {
                returned = Replace(http, answer, await transform(rest, value));
            }
        }

        return returned;
    }

    private static object? ValueIn(object? answer) => answer switch
    {
        RestResult result => result.Value,
        ReplacedJson json => json.Value,
        IResult => null,
        _ => answer,
    };

    private static object? Replace(HttpContext http, object? answer, object? value) => answer switch
    {
        IResult when Lifting.Lift(http, value) is IResult other => other,
        RestResult result => result.WithValue(value),
        ReplacedJson json => json with { Value = value },
        _ => value,
    };
}
