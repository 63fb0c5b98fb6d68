using System.Diagnostics.CodeAnalysis;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Features.ConditionalRequests;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

public static partial class CachingConditions
{
    /// <summary>
    /// Tags a 200 to GET or HEAD with the hash of its body, up to 1 MiB. That saves bandwidth, but the handler still runs.
    /// </summary>
    public static T ETag<T>(this T builder)
        where T : IRestConventionBuilder => builder.ChangePreconditions((feature, _) => feature with { HashesBody = true, Version = null });

    /// <summary>Asks for the resource's version before the handler, and answers 304 or 412 without running it.</summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="version">Any text, or null if the resource does not exist.</param>
    public static T ETag<T>(this T builder, Func<RestContext, string?> version)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(version);
        return builder.SetVersion(_ => ConditionFunction.Of(version));
    }

    /// <inheritdoc cref="ETag{T}(T, Func{RestContext, string})"/>
    public static T ETagAsync<T>(this T builder, Func<RestContext, Task<string?>> version)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(version);
        return builder.SetVersion(_ => ConditionFunction.Of(version));
    }

    /// <summary>Asks for the resource's version before the handler, and answers 304 or 412 without running it.</summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="version">
    /// Its parameters bind like a handler's, but never from the body. Sync or async, it gives a string, a number, a <see cref="Guid"/> or
    /// a <c>byte[]</c>, or null if the resource does not exist.
    /// </param>
    [RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
    [RequiresDynamicCode(HandlerCompiler.TrimWarning)]
    public static T ETag<T>(this T builder, Delegate version)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(version);
        return builder.SetVersion(HandlerCompiler.Describe(version));
    }

    /// <summary>Asks when the resource last changed before the handler, and answers 304 or 412 without running it.</summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="time">Null if the resource does not exist.</param>
    public static T LastModified<T>(this T builder, Func<RestContext, DateTimeOffset?> time)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(time);
        return builder.SetLastModified(_ => ConditionFunction.Of(time));
    }

    /// <inheritdoc cref="LastModified{T}(T, Func{RestContext, DateTimeOffset?})"/>
    public static T LastModifiedAsync<T>(this T builder, Func<RestContext, Task<DateTimeOffset?>> time)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(time);
        return builder.SetLastModified(_ => ConditionFunction.Of(time));
    }

    /// <summary>Asks when the resource last changed before the handler, and answers 304 or 412 without running it.</summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="time">
    /// Its parameters bind like a handler's, but never from the body. Sync or async, it gives a <see cref="DateTimeOffset"/> or a
    /// <see cref="DateTime"/>, or null if the resource does not exist.
    /// </param>
    [RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
    [RequiresDynamicCode(HandlerCompiler.TrimWarning)]
    public static T LastModified<T>(this T builder, Delegate time)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(time);
        return builder.SetLastModified(HandlerCompiler.Describe(time));
    }

    /// <summary>
    /// Answers 428 to a write that has neither <c>If-Match</c>, <c>If-None-Match: *</c> nor an <c>If-Unmodified-Since</c> that
    /// <c>LastModified</c> checks.
    /// </summary>
    public static T RequirePrecondition<T>(this T builder)
        where T : IRestConventionBuilder => builder.ChangePreconditions((feature, _) => feature with { IsRequired = true });

    internal static T SetVersion<T>(this T builder, HandlerDescriptor version)
        where T : IRestConventionBuilder =>
        builder.SetVersion(binding => ConditionFunction.Of(version, binding, VersionAndDateConverter.ExpectedVersion));

    internal static T SetLastModified<T>(this T builder, HandlerDescriptor time)
        where T : IRestConventionBuilder =>
        builder.SetLastModified(binding => ConditionFunction.Of(time, binding, VersionAndDateConverter.ExpectedTime));

    private static T SetVersion<T>(this T builder, Func<RouteBindingContext, ConditionFunction> createVersion)
        where T : IRestConventionBuilder =>
        builder.ChangePreconditions((feature, binding) => feature with { HashesBody = false, Version = createVersion(binding) });

    private static T SetLastModified<T>(this T builder, Func<RouteBindingContext, ConditionFunction> createTime)
        where T : IRestConventionBuilder =>
        builder.ChangePreconditions((feature, binding) => feature with { LastModified = createTime(binding) });

    private static T ChangePreconditions<T>(this T builder, Func<PreconditionFeature, RouteBindingContext, PreconditionFeature> change)
        where T : IRestConventionBuilder =>
        builder.Configure(draft => draft.Replace(change(draft.Find<PreconditionFeature>() ?? new(), draft.BindingContext)));
}
