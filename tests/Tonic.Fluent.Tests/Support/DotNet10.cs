namespace Tonic.Fluent.Tests.Support;

/// <summary>The suite is built for .NET 10 and also runs on .NET 11, where a few tests cannot.</summary>
public static class DotNet10
{
    public static bool IsRunning => Environment.Version.Major == 10;

    public static string? ReasonToSkip => IsRunning ? null : "It runs code that only .NET 10 can load.";
}

public sealed class DotNet10FactAttribute : FactAttribute
{
    public DotNet10FactAttribute() => Skip = DotNet10.ReasonToSkip;
}

public sealed class DotNet10TheoryAttribute : TheoryAttribute
{
    public DotNet10TheoryAttribute() => Skip = DotNet10.ReasonToSkip;
}
