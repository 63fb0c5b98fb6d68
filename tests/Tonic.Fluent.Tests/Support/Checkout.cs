namespace Tonic.Fluent.Tests.Support;

/// <summary>The folder that these tests were built from.</summary>
public static class Checkout
{
    public static string Root { get; } = Above(AppContext.BaseDirectory);

    private static string Above(string folder) =>
        File.Exists(Path.Combine(folder, "Tonic.Fluent.sln")) ? folder : Above(Path.GetDirectoryName(folder));
}
