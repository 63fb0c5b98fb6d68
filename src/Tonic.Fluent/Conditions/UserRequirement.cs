using Microsoft.AspNetCore.Authorization;

namespace Tonic.Fluent.Conditions;

/// <summary>Whether an endpoint is sure to be behind authorization.</summary>
internal static class UserRequirement
{
    /// <summary>Only <see cref="IAuthorizeData"/> counts, because the platform refuses to run an endpoint with it unchecked.</summary>
    public static bool NeedsUser(this Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null && endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null;
}
