using Tonic.Fluent.Model;

namespace Tonic.Fluent.Mapping;

/// <summary>Lets a condition be written as one expression.</summary>
internal static class ConventionExtensions
{
    public static T Apply<T>(this T builder, Action<EndpointBuilder> convention)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Add(convention);
        return builder;
    }

    public static T Set<T>(this T builder, Action<RouteSettings> change)
        where T : IRestConventionBuilder => builder.Apply(endpoint => change(RouteSettings.Of(endpoint)));
}
