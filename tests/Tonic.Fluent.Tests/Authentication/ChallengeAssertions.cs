namespace Tonic.Fluent.Tests.Authentication;

internal static class ChallengeAssertions
{
    /// <summary>Asserts a 401 that tells the client to sign again with the same password.</summary>
    public static void IsStale(this Answer answer) =>
        Assert.Contains("stale=true", answer.Is(401)["WWW-Authenticate"], StringComparison.Ordinal);

    /// <summary>Asserts a 401 that gives no hint that the password was right.</summary>
    public static void IsRefused(this Answer answer) =>
        Assert.DoesNotContain("stale=", answer.Is(401)["WWW-Authenticate"]!, StringComparison.Ordinal);
}
