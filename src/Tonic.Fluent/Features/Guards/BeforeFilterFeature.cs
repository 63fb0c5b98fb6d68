using Tonic.Fluent.Invocation;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.Guards;

/// <summary>One <c>Before</c>. It runs as an endpoint filter, so that it takes its turn among the app's own.</summary>
internal sealed record BeforeFilterFeature(ConditionFunction Guard) : RouteFeature
{
    public override int Order => 200;

    public override IEnumerable<HandlerParameter> Parameters => Guard.Parameters;

    public override bool ControlsAccess => true;

    public override Func<EndpointFilterFactoryContext, EndpointFilterDelegate, EndpointFilterDelegate> FilterFactory => CreateFilter;

    public override FeatureDescription Describe(Route route) => new("Before");

    private EndpointFilterDelegate CreateFilter(EndpointFilterFactoryContext context, EndpointFilterDelegate next) => invocation =>
    {
        var pending = Guard.CallAsync(RouteInvocationContext.Of(invocation));
        if (!pending.IsCompletedSuccessfully)
        {
            return AwaitGuardAsync(pending, invocation, next);
        }

        return pending.Result is { } answer ? new(answer) : next(invocation);
    };

    private static async ValueTask<object?> AwaitGuardAsync(
        ValueTask<object?> pending, EndpointFilterInvocationContext invocation, EndpointFilterDelegate next) =>
        await pending ?? await next(invocation);
}
