namespace Tonic.Fluent.Http;

/// <summary>The best offer of a list, and its <see cref="Http.Score"/>.</summary>
internal readonly record struct Choice(int Index, long Score)
{
    public bool IsRefused => Score < 0;
}
