namespace Tonic.Fluent.Mapping;

/// <summary>Tells whether two names were probably meant to be one.</summary>
internal static class NameTypoDetector
{
    private const int ShortestPart = 2;
    private const int ShortestForTypo = 3;

    /// <summary>As <c>user_id</c> is to <c>userId</c>, <c>id</c> to <c>userId</c>, or <c>nmae</c> to <c>name</c>.</summary>
    public static bool AreNear(string first, string second)
    {
        string[] names = [.. new[] { first, second }.Select(LettersOf).OrderBy(name => name.Length)];
        var shorter = names[0];
        var longer = names[1];
        var isPart = longer.StartsWith(shorter, StringComparison.Ordinal) || longer.EndsWith(shorter, StringComparison.Ordinal);
        return shorter == longer
            || (shorter.Length >= ShortestPart && isPart)
            || (shorter.Length >= ShortestForTypo && DifferByOneSlip(shorter, longer));
    }

    private static string LettersOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>A letter that is added or changed, or two that have changed places.</summary>
    private static bool DifferByOneSlip(ReadOnlySpan<char> shorter, ReadOnlySpan<char> longer)
    {
        var alike = shorter.CommonPrefixLength(longer);
        shorter = shorter[alike..];
        longer = longer[alike..];
        if (shorter.Length != longer.Length)
        {
            return longer[1..].SequenceEqual(shorter);
        }

        var areSwapped = shorter.Length >= 2 && shorter[0] == longer[1] && shorter[1] == longer[0];
        var slipLength = areSwapped ? 2 : 1;
        return shorter[slipLength..].SequenceEqual(longer[slipLength..]);
    }
}
