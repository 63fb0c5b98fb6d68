using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Transforms;

/// <summary>Passes the value of a 2xx answer, bare or in a result, through each <c>After</c>.</summary>
internal sealed record AfterTransformFeature(IReadOnlyList<Func<RestContext, object, ValueTask<object?>>> Transforms) : RouteFeature
{
    public override int Order => 500;

    public override bool ReplacesValue => true;

    public override FeatureDescription Describe(Route route) => new([.. Transforms.Select(_ => "After")]);

    public override HandlerStage AroundHandler(HandlerStage next, IServiceProvider services) => async call =>
    {
        var http = call.HttpContext;
        var returned = await next(call);
        foreach (var transform in Transforms)
        {
            var normalized = ResultNormalizer.Normalize(http, returned);
            var answer = JsonResultWithReplacedValue.From(normalized) ?? normalized;
            var status = (answer as IStatusCodeHttpResult)?.StatusCode ?? http.Response.StatusCode;
            if (StatusCodeRules.IsSuccess(status) && ValueIn(answer) is { } value)
            {
                returned = Replace(http, answer, await transform(call.Rest, value));
            }
        }

        return returned;
    };

    private static object? ValueIn(object? answer) => answer switch
    {
        RestResult result => result.Value,
        JsonResultWithReplacedValue json => json.Value,
        IResult => null,
        _ => answer,
    };

    private static object? Replace(HttpContext http, object? answer, object? value)
    {
        if (answer is not IResult)
        {
            return value;
        }

        if (ResultNormalizer.Normalize(http, value) is IResult other)
        {
            return other;
        }

        return answer switch
        {
            RestResult result => result.WithValue(value),
            JsonResultWithReplacedValue json => json with { Value = value },
            _ => value,
        };
    }
}
