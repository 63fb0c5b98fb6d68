using Tonic.Fluent.Conditions;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

/// <summary>The conditions that run around a handler, on a route or a scope.</summary>
public static class HandlerConditions
{
    /// <summary>
    /// Requires a user, by any of these authentication schemes or, with none, by the default one. The nearest replaces the rest.
    /// </summary>
    public static T Secure<T>(this T builder, params string[] schemes)
        where T : IRestConventionBuilder
    {
        var secure = new SecureMetadata([.. schemes ?? []]);
        return builder.Apply(endpoint =>
        {
            if (endpoint.Metadata.OfType<SecureMetadata>().FirstOrDefault() is { } outer)
            {
                endpoint.Metadata.Remove(outer);
            }

            endpoint.Metadata.Add(secure);
        });
    }

    /// <summary>Runs a guard after authentication and binding, outermost first. A result answers the request; null lets it go on.</summary>
    public static T Before<T>(this T builder, Func<RestContext, IResult?> guard)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(guard);
        return builder.Set(settings => settings.Guards++).AddEndpointFilter((invocation, next) =>
            guard(RestContext.Of(invocation.HttpContext)) is { } answer ? new(answer) : next(invocation));
    }

    /// <inheritdoc cref="Before"/>
    public static T BeforeAsync<T>(this T builder, Func<RestContext, Task<IResult?>> guard)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(guard);
        return builder.Set(settings => settings.Guards++).AddEndpointFilter(async (invocation, next) =>
            await guard(RestContext.Of(invocation.HttpContext)) ?? await next(invocation));
    }

    /// <summary>
    /// Replaces the value of a 2xx answer, bare or in a result, before it is formatted. Errors and 304 pass untouched. Several run in
    /// the order written, a scope's first.
    /// </summary>
    public static T After<T>(this T builder, Func<RestContext, object, object?> transform)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(transform);
        return builder.Set(settings => settings.Transforms.Add((rest, value) => new(transform(rest, value))));
    }

    /// <inheritdoc cref="After"/>
    public static T AfterAsync<T>(this T builder, Func<RestContext, object, Task<object?>> transform)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(transform);
        return builder.Set(settings => settings.Transforms.Add((rest, value) => new(transform(rest, value))));
    }
}
