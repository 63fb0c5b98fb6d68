namespace ObjectStore.Pages;

/// <summary>Built into the assembly, so that the pages look right from any working directory.</summary>
internal static class Stylesheet
{
    public static string Text { get; } = Load();

    private static string Load()
    {
        using var reader = new StreamReader(typeof(Stylesheet).Assembly.GetManifestResourceStream("style.css")!);
        return reader.ReadToEnd();
    }
}
