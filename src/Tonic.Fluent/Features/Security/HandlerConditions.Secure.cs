using Tonic.Fluent.Features.Security;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

public static partial class HandlerConditions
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
            var draft = RouteDraft.Of(endpoint);
            if (draft.Find<SecureStartupCheckFeature>() is { } outer)
            {
                endpoint.Metadata.Remove(outer.Metadata);
            }

            draft.Replace(new SecureStartupCheckFeature(secure));
            endpoint.Metadata.Add(secure);
        });
    }
}
