using System.Diagnostics.CodeAnalysis;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Features.Guards;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

/// <summary>The conditions that run around a handler, on a route or a scope.</summary>
public static partial class HandlerConditions
{
    /// <summary>Runs a guard after authentication and binding, outermost first. A result answers the request; null lets it go on.</summary>
    public static T Before<T>(this T builder, Func<RestContext, IResult?> guard)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(guard);
        return builder.AddGuard(_ => ConditionFunction.Of(guard));
    }

    /// <inheritdoc cref="Before{T}(T, Func{RestContext, IResult})"/>
    public static T BeforeAsync<T>(this T builder, Func<RestContext, Task<IResult?>> guard)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(guard);
        return builder.AddGuard(_ => ConditionFunction.Of(guard));
    }

    /// <summary>Runs a guard after authentication and binding, outermost first. A result answers the request; null lets it go on.</summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="guard">Sync or async. Its parameters bind like a handler's, but never from the body.</param>
    [RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
    [RequiresDynamicCode(HandlerCompiler.TrimWarning)]
    public static T Before<T>(this T builder, Delegate guard)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(guard);
        return builder.AddGuard(HandlerCompiler.Describe(guard));
    }

    internal static T AddGuard<T>(this T builder, HandlerDescriptor guard)
        where T : IRestConventionBuilder =>
        builder.AddGuard(binding => ConditionFunction.Of(guard, binding, new("Before", IsAnswerOrNothing, "an IResult, or null to go on")));

    /// <summary>A guard that returns nothing refuses by throwing.</summary>
    private static bool IsAnswerOrNothing(Type returned) => returned == typeof(void) || returned.IsAssignableTo(typeof(IResult));

    private static T AddGuard<T>(this T builder, Func<RouteBindingContext, ConditionFunction> createGuard)
        where T : IRestConventionBuilder => builder.Apply(endpoint =>
        {
            var draft = RouteDraft.Of(endpoint);
            var feature = new BeforeFilterFeature(createGuard(draft.BindingContext));
            draft.Features.Add(feature);
            endpoint.FilterFactories.Add(feature.FilterFactory);
        });
}
