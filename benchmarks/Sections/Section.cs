using Benchmarks.Work;

namespace Benchmarks.Sections;

/// <summary>A part of the report. Naming one of its own rows on the command line selects it.</summary>
internal sealed record Section(string Name, Func<Options, Task> RunAsync, params Row[] OwnRows)
{
    public static Section Requests { get; } = new("requests", RequestsSection.RunAsync, Rows.Compared);

    public static Section[] Usual { get; } =
    [
        new("answers", AnswersSection.RunAsync),
        Requests,
        new("start", _ => StartSection.CompareAsync()),
        new("scale", ScaleSection.RunAsync, Rows.Scaled),
        new("growth", _ => StartSection.GrowAsync()),
        new("floods", _ => FloodsSection.RunAsync()),
        new("transfers", _ => TransfersSection.RunAsync()),
        new("loopback", LoopbackSection.RunAsync),
    ];

    /// <summary>The last three build projects of their own, which takes minutes, so they run only when named.</summary>
    public static Section[] All { get; } =
    [
        .. Usual,
        new("launch", ProjectSections.LaunchAsync),
        new("build", ProjectSections.BuildAsync),
        new("native", ProjectSections.NativeAsync),
    ];
}
