using Tonic.Fluent.Features.Transforms;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

public static partial class HandlerConditions
{
    /// <summary>
    /// Replaces the value of a 2xx answer, bare or in a result, before it is formatted. Errors and 304 pass untouched. Several run in
    /// the order written, a scope's first.
    /// </summary>
    public static T After<T>(this T builder, Func<RestContext, object, object?> transform)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(transform);
        return builder.AddTransform((rest, value) => new(transform(rest, value)));
    }

    /// <inheritdoc cref="After"/>
    public static T AfterAsync<T>(this T builder, Func<RestContext, object, Task<object?>> transform)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(transform);
        return builder.AddTransform((rest, value) => new(transform(rest, value)));
    }

    private static T AddTransform<T>(this T builder, Func<RestContext, object, ValueTask<object?>> transform)
        where T : IRestConventionBuilder =>
        builder.Configure(draft =>
            draft.Replace(new AfterTransformFeature([.. draft.Find<AfterTransformFeature>()?.Transforms ?? [], transform])));
}
