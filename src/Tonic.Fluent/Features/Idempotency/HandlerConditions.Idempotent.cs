using Tonic.Fluent.Binding;
using Tonic.Fluent.Features.Idempotency;
using Tonic.Fluent.Http;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

public static partial class HandlerConditions
{
    /// <summary>
    /// Runs a write once for each <c>Idempotency-Key</c> that a client sends to its route, and gives a retry the first answer. Safe methods
    /// are left alone. The nearest replaces the rest.
    /// </summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="required">Whether a write without a key is a 400.</param>
    /// <param name="client">
    /// Names the caller, where the app knows callers otherwise than as users. If it gives null or nothing, the client is the user.
    /// </param>
    public static T Idempotent<T>(this T builder, bool required = false, Func<RestContext, string?>? client = null)
        where T : IRestConventionBuilder => builder.SetIdempotency(required, _ => client is null ? null : ConditionFunction.Of(client));

    internal static T SetIdempotency<T>(this T builder, bool isRequired, Func<RouteBindingContext, ConditionFunction?> createClient)
        where T : IRestConventionBuilder => builder.Configure(draft =>
        {
            if (HttpMethodRules.IsWrite(draft.BindingContext.HttpMethod))
            {
                draft.Replace(new IdempotencyFeature(isRequired, createClient(draft.BindingContext)));
            }
        });
}
