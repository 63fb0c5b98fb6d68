namespace Tonic.Fluent.Faults;

/// <summary>Cuts short what is to be quoted to the client, since a name or value can be as long as the body.</summary>
internal static class TextExcerpt
{
    private const int Longest = 100;

    public static string Of(string text)
    {
        if (text.Length <= Longest)
        {
            return text;
        }

        var wouldSplitPair = char.IsHighSurrogate(text[Longest - 1]);
        var length = wouldSplitPair ? Longest - 1 : Longest;
        return $"{text[..length]}...";
    }
}
