using Tonic.Fluent.Model;

namespace Tonic.Fluent.Mapping;

/// <summary>The conventions of one route or scope, kept until its endpoints are built.</summary>
/// <param name="changing">Called before each addition.</param>
internal sealed class Conventions(Action changing) : IRestConventionBuilder
{
    public List<Action<EndpointBuilder>> First { get; } = [];

    public List<Action<EndpointBuilder>> Last { get; } = [];

    public void Add(Action<EndpointBuilder> convention)
    {
        changing();
        First.Add(convention);
    }

    public void Finally(Action<EndpointBuilder> finallyConvention)
    {
        changing();
        Last.Add(finallyConvention);
    }
}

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
