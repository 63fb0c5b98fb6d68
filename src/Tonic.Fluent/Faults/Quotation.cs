namespace Tonic.Fluent.Faults;

/// <summary>Cuts short what is to be quoted to the client, since a name or value can be as long as the body.</summary>
internal static class Quotation
{
    private const int Longest = 100;

    public static string Of(string text) =>
        text.Length <= Longest ? text : $"{text[..(char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest)]}...";
}
