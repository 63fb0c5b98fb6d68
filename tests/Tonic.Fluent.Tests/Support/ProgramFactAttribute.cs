namespace Tonic.Fluent.Tests.Support;

/// <summary>A test that needs a program, under any of its names, and reports itself skipped without it.</summary>
public sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(params string[] names)
    {
        if (Find(names) is null)
        {
            Skip = $"{names[0]} is not on PATH.";
        }
    }

    public static string? Find(params string[] names) =>
        (from name in names
         from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
         select Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)).FirstOrDefault(File.Exists);
}
