using Tonic.Fluent;

namespace NativeApp.Resources;

[Uri("/shelves/:code")]
[Before(nameof(Refuse))]
internal sealed class ShelfResource
{
    [ETag(nameof(VersionAsync))]
    public string Get(Code code) => $"shelf {code.Text}";

    [Method("PURGE")]
    public void Empty()
    {
    }

    private static RestResult? Refuse(Lock? key) => key is { IsOpen: false } ? Respond.Forbidden("It is locked.") : null;

    private ValueTask<int> VersionAsync(Code code) => new(code.Text.Length);
}

/// <summary>Only a guard takes this, and only <c>MapResources</c> finds the next.</summary>
internal sealed record Lock(bool IsOpen)
{
    public static bool TryParse(string text, out Lock key)
    {
        key = new(text == "open");
        return true;
    }
}

[Uri("/opening-hours")]
internal sealed class HoursResource
{
    // A tie goes to the first that is written.
    [Method("GET"), Provides("text/plain")]
    public string Plain(DayOfWeek day) => $"{day} 9-17";

    [Provides("text/csv")]
    public string Get(DayOfWeek day) => $"{day},9,17";
}
