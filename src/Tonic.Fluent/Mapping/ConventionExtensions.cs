namespace Tonic.Fluent.Mapping;

/// <summary>Adds conventions that edit a route's <see cref="RouteDraft"/>, and gives the builder back for the next call.</summary>
internal static class ConventionExtensions
{
    public static T Apply<T>(this T builder, Action<EndpointBuilder> convention)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Add(convention);
        return builder;
    }

    public static T Configure<T>(this T builder, Action<RouteDraft> change)
        where T : IRestConventionBuilder => builder.Apply(endpoint => change(RouteDraft.Of(endpoint)));

    /// <summary>A condition that is also a filter is both.</summary>
    public static T AddCondition<T>(this T builder, ICondition condition)
        where T : IRestConventionBuilder
    {
        builder.Configure(draft => draft.Conditions.Add(condition));
        return condition is IEndpointFilter filter ? builder.AddEndpointFilter(filter) : builder;
    }
}
