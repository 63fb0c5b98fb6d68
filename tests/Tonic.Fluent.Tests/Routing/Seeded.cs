using CsCheck;

namespace Tonic.Fluent.Tests.Routing;

/// <summary>CsCheck's own seed fixes only a sample's first case. These are the same on every run.</summary>
internal static class Seeded
{
    public static T[] Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2026);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }

    public static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    public static Gen<string> Joined(this Gen<string> part, string separator, int least, int most) =>
        part.Array[least, most].Select(parts => string.Join(separator, parts));
}
