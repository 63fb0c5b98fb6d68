using System.Security.Claims;

namespace Tonic.Fluent;

/// <summary>The credentials that <see cref="BasicOptions.Validate"/> is asked to judge.</summary>
public sealed class BasicContext
{
    internal BasicContext(HttpContext httpContext, string userName, string password)
    {
        HttpContext = httpContext;
        UserName = userName;
        Password = password;
    }

    /// <summary>The request, whose <c>RequestServices</c> reach the app's store of users.</summary>
    public HttpContext HttpContext { get; }

    /// <summary>What the client sent before the first colon. It may be empty, and has no control characters.</summary>
    public string UserName { get; }

    /// <summary>What the client sent after the first colon. It may be empty, and has no control characters.</summary>
    public string Password { get; }

    /// <summary>Claims, such as roles, for the user if accepted. The name claim is <see cref="UserName"/> unless you add one.</summary>
    public IList<Claim> Claims { get; } = [];
}
