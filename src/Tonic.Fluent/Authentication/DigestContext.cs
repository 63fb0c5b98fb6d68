using System.Security.Claims;
using System.Security.Cryptography;

namespace Tonic.Fluent;

/// <summary>The user whom <see cref="DigestOptions.FindPassword"/> or <see cref="DigestOptions.FindHash"/> is asked to look up.</summary>
public sealed class DigestContext
{
    internal DigestContext(HttpContext httpContext, string userName, HashAlgorithmName algorithm)
    {
        HttpContext = httpContext;
        UserName = userName;
        Algorithm = algorithm;
    }

    /// <summary>The request, whose <c>RequestServices</c> reach the app's store of users.</summary>
    public HttpContext HttpContext { get; }

    /// <summary>Who the client says it is. Nothing has been proved yet, so do not record a sign-in.</summary>
    public string UserName { get; }

    /// <summary>The client's choice: SHA-256, or MD5 if <see cref="DigestOptions.AllowMd5"/> is on.</summary>
    public HashAlgorithmName Algorithm { get; }

    /// <summary>Claims, such as roles, for the user if accepted. The name claim is <see cref="UserName"/> unless you add one.</summary>
    public IList<Claim> Claims { get; } = [];
}
