using Microsoft.AspNetCore.Routing.Constraints;

namespace Tonic.Fluent.OpenApi;

/// <summary>What a route constraint, such as <c>{id:int}</c>, says about the type of its value.</summary>
internal static class RouteConstraintTypes
{
    /// <summary>The type to show for a value that no parameter binds.</summary>
    public static Type ImpliedBy(IRouteConstraint[] constraints) =>
        constraints.Select(ImpliedBy).OfType<Type>().FirstOrDefault(typeof(string));

    /// <summary>Whether all that the constraint lets through can be bound to this type.</summary>
    public static bool AlwaysParsesAs(IRouteConstraint constraint, Type type) => constraint switch
    {
        IntRouteConstraint => type == typeof(int) || type == typeof(long),
        LongRouteConstraint => type == typeof(long),
        GuidRouteConstraint => type == typeof(Guid),
        BoolRouteConstraint => type == typeof(bool),
        _ => false,
    };

    private static Type? ImpliedBy(IRouteConstraint constraint) => constraint switch
    {
        IntRouteConstraint => typeof(int),
        LongRouteConstraint or MinRouteConstraint or MaxRouteConstraint or RangeRouteConstraint => typeof(long),
        DoubleRouteConstraint or FloatRouteConstraint or DecimalRouteConstraint => typeof(double),
        BoolRouteConstraint => typeof(bool),
        GuidRouteConstraint => typeof(Guid),
        DateTimeRouteConstraint => typeof(DateTime),
        _ => null,
    };
}
