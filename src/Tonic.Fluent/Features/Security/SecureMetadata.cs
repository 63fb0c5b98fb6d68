using Microsoft.AspNetCore.Authorization;

namespace Tonic.Fluent.Features.Security;

/// <summary>What <c>Secure</c> puts on an endpoint. It has a type of its own so that a nearer one can find and replace it.</summary>
internal sealed class SecureMetadata(string[] schemes) : IAuthorizeData
{
    public IReadOnlyList<string> Schemes => schemes;

    public string? AuthenticationSchemes { get; set; } = schemes.Length == 0 ? null : string.Join(',', schemes);

    public string? Policy { get; set; }

    public string? Roles { get; set; }
}
