using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests.Manual;

/// <summary>Keeps the manual true: its C# is the code that the tests in this folder run, and its links lead somewhere.</summary>
public partial class PageTests
{
    private static readonly string Root = Checkout.Root;

    public static TheoryData<string> Pages => [.. PageNames()];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_example_is_code_that_runs(string page)
    {
        var regions = Regions();
        Assert.All(Example().Matches(Read(page)), example =>
        {
            var name = example.Groups["name"].Value;
            Assert.True(regions.ContainsKey(name), $"{page}: no #region is named by the comment above:\n{example.Value}");
            Assert.Equal(regions[name], Unindented(example.Groups["code"].Value));
        });
    }

    [Fact]
    public void Every_region_is_in_a_page()
    {
        var shown = PageNames().SelectMany(page => Example().Matches(Read(page))).Select(example => example.Groups["name"].Value);
        Assert.Empty(Regions().Keys.Except(shown));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_to_a_file_and_heading(string page) => Assert.All(Link().Matches(Code().Replace(Read(page), "")), link =>
    {
        var target = link.Groups["file"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups["file"].Value);
        Assert.True(Path.Exists(Path.Combine(Root, target)), $"{page}: {link.Value} leads nowhere.");
        if (link.Groups["heading"].Success)
        {
            var headings = Read(target).Split('\n').Where(line => line.StartsWith('#'))
                .Select(line => NotInAnchor().Replace(line.TrimStart('#', ' '), "").Replace(' ', '-').ToLowerInvariant());
            Assert.Contains(link.Groups["heading"].Value, headings);
        }
    });

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.All(PageNames().Skip(1), page => Assert.Contains($"({page})", Read("README.md"), StringComparison.Ordinal));

    private static IEnumerable<string> PageNames() =>
        Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Prepend("README.md");

    private static Dictionary<string, string> Regions() => Directory.GetFiles(Path.Combine(Root, "tests/Tonic.Fluent.Tests/Manual"), "*.cs")
        .SelectMany(path => Region().Matches(Read(path)))
        .ToDictionary(region => region.Groups["name"].Value, region => Unindented(region.Groups["code"].Value));

    internal static string Read(string path) => File.ReadAllText(Path.Combine(Root, path)).ReplaceLineEndings("\n");

    private static string Unindented(string code)
    {
        var lines = code.TrimEnd().TrimStart('\n').Split('\n');
        var indent = lines.Where(line => line.Length > 0).Min(line => line.Length - line.TrimStart().Length);
        return string.Join('\n', lines.Select(line => line.Length == 0 ? "" : line[indent..]));
    }

    [GeneratedRegex(@"(<!-- example: (?<name>\S+) -->\s*)?```(csharp|cs|c#)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"^ *#region (?<name>\S+)\n(?<code>.*?)^ *#endregion", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Region();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("```.*?```|`[^`]*`", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnchor();
}
