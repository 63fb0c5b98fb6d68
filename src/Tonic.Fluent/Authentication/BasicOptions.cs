using Microsoft.AspNetCore.Authentication;

namespace Tonic.Fluent;

/// <summary>The settings of one Basic scheme. They are checked as the app starts.</summary>
public sealed class BasicOptions : AuthenticationSchemeOptions
{
    /// <summary>The name under which clients keep the password, in printable ASCII. The default is <c>"Restricted"</c>.</summary>
    public string Realm { get; set; } = "Restricted";

    /// <summary>Says whether a user name and password are right. Required.</summary>
    /// <remarks>It runs for every request that has them. Take the same time for a wrong password as for an unknown user.</remarks>
    public new Func<BasicContext, ValueTask<bool>>? Validate { get; set; }
}
