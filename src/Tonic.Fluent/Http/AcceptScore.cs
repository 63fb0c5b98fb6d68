namespace Tonic.Fluent.Http;

/// <summary>How well an offer suits the client, as one number: by weight, then the range's specificity, then the client's order.</summary>
internal static class AcceptScore
{
    public const long Refused = -1;

    /// <summary>For a list that ends in <c>"*"</c> when nothing in it is wanted.</summary>
    public const long LastResort = 0;

    public const int Wildcard = 0;

    /// <summary>A route with no list beats an offer that only a wildcard matches, and loses to any other of the same weight.</summary>
    public const int NoList = 1;

    /// <summary>The least specificity of a range that names something.</summary>
    public const int Named = 2;

    /// <summary>What every offer scores when the client states no preference.</summary>
    public static long Unasked => Of(AcceptHeaderReader.FullWeight, Wildcard, 0);

    public static long Of(int weight, int specificity, int order, bool exact = false) =>
        ((long)weight << 40) | ((long)Math.Min(specificity, 0xFF) << 32) | ((long)(int.MaxValue - order) << 1) | (exact ? 1L : 0);
}
