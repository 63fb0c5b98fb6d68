using System.ComponentModel.DataAnnotations;
using Tonic.Fluent;

namespace NativeApp;

/// <summary>Merge patches, which copy private fields by reflection, and writes that run once.</summary>
internal static class WriteRoutes
{
    private static int payments;

    public static void Map(RestBuilder rest)
    {
        rest.Patch("/reader").To((MergePatch<Reader> patch) =>
        {
            var current = new Reader("Ann", new() { City = "Bath", Floor = 2 }, new() { ["emma"] = 1 });
            current.Home.Lock("1815");
            var patched = patch.ApplyTo(current);
            return Respond.Ok(patched).WithHeader("X-Kept", $"{patched.Home.Opens("1815")} {current.Home.City} {current.Loans.Count}");
        });

        rest.Post("/payments").Idempotent(required: true)
            .To((Line line) => $"payment {Interlocked.Increment(ref payments)} for {line.Sku}");
    }
}

internal sealed record Reader([StringLength(5)] string Name, Home Home, Dictionary<string, int> Loans);

internal sealed class Home
{
    private string? code;

    public string? City { get; init; }

    public int Floor { get; set; }

    public void Lock(string with) => code = with;

    public bool Opens(string with) => code == with;
}
