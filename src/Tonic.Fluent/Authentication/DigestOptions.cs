using Microsoft.AspNetCore.Authentication;

namespace Tonic.Fluent;

/// <summary>The settings of one Digest scheme. They are checked as the app starts.</summary>
/// <remarks>Nonces expire by <see cref="AuthenticationSchemeOptions.TimeProvider"/>, which is the app's unless you set it.</remarks>
public sealed class DigestOptions : AuthenticationSchemeOptions
{
    /// <summary>The name under which clients keep the password, in printable ASCII. The default is <c>"Restricted"</c>.</summary>
    /// <remarks>It is part of every hash that <see cref="FindHash"/> returns, so a new realm needs new hashes.</remarks>
    public string Realm { get; set; } = "Restricted";

    /// <summary>Gives a user's password, or null for an unknown user. Set either this or <see cref="FindHash"/>.</summary>
    public Func<DigestContext, ValueTask<string?>>? FindPassword { get; set; }

    /// <summary>
    /// Gives the hash of the UTF-8 text <c>user:realm:password</c> by <see cref="DigestContext.Algorithm"/>, in hexadecimal,
    /// or null if there is none; any other value throws. Set either this or <see cref="FindPassword"/>.
    /// </summary>
    /// <remarks>Whoever reads such a hash can sign in to this realm with it, so guard it like a password.</remarks>
    public Func<DigestContext, ValueTask<string?>>? FindHash { get; set; }

    /// <summary>Offers and accepts MD5 after SHA-256, for clients that know nothing else. Off by default.</summary>
    public bool AllowMd5 { get; set; }
}
