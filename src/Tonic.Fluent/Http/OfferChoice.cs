namespace Tonic.Fluent.Http;

/// <summary>The best offer of a list, and its <see cref="Http.AcceptScore"/>.</summary>
internal readonly record struct OfferChoice(int Index, long Score)
{
    public bool IsRefused => Score < 0;
}
