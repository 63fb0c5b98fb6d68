using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests;

/// <summary>The library's folders depend one way, in the order that the page on architecture gives.</summary>
public partial class FolderOrderTests
{
    private const string Library = "Tonic.Fluent";

    private static readonly Dictionary<string, int> Rows = ReadRows();
    private static readonly SourceFile[] Files = ReadFiles();

    [Fact]
    public void The_page_lists_every_folder_and_no_other() =>
        Assert.Equal(Files.Select(file => file.Place).Distinct().Order(), Rows.Keys.Order());

    [Fact]
    public void Every_path_that_the_page_names_exists()
    {
        var paths = SourcePath().Matches(ReadPage()).Select(match => match.Groups["path"].Value).ToList();

        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
            Assert.Contains(Files, file => file.Path == $"{path}.cs" || file.Path.StartsWith($"{path}/", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_folder_uses_only_those_in_the_rows_above_it()
    {
        var backwards =
            from file in Files
            from used in PlacesUsedBy(file).Distinct()
            where used != file.Place && Rows[used] >= Rows[file.Place]
            select $"{file.Path} uses {used}";

        Assert.Empty(backwards);
    }

    [Theory]
    [InlineData("using Tonic.Fluent.Mapping.Resources;", "Mapping")]
    [InlineData("using Tonic.Fluent.Features.Guards;", "Features/Guards")]
    [InlineData("var answer = Respond.Ok();", "Respond.cs")]
    [InlineData("RestResult answer;", "Responses")]
    [InlineData("var answer = new HttpResults.Ok();", "HttpResults")]
    [InlineData("var text = $\"It is {Respond.Ok()}.\";", "Respond.cs")]
    [InlineData("Type open = typeof(Body<>);", "Binding")]
    public void Each_way_to_depend_is_seen(string code, string place) => Assert.Contains(place, PlacesUsedBy(new("Uris/New.cs", code)));

    /// <summary>Through a namespace, or through a type that is in the library's own namespace and so needs no using.</summary>
    private static IEnumerable<string> PlacesUsedBy(SourceFile file)
    {
        var imported = Using().Matches(file.Code).Select(match => PlaceOf($"{match.Groups["folder"].Value.Replace('.', '/')}/"));
        var qualified = Qualifier().Matches(file.Code).Select(match => match.Groups["folder"].Value).Where(Rows.ContainsKey);
        var names = Name().Matches(file.Code).Select(match => match.Value).Except(file.RootTypes).ToHashSet();
        return [.. imported, .. qualified, .. Files.Where(other => other.RootTypes.Any(names.Contains)).Select(other => other.Place)];
    }

    /// <summary>A folder, a feature's folder, or a file in the root.</summary>
    private static string PlaceOf(string path) => path.Split('/') switch
    {
        ["RestContext.cs"] => "Model",
        ["Features", var feature, ..] => $"Features/{feature}",
        var parts => parts[0],
    };

    private static string ReadPage() => File.ReadAllText(Path.Combine(Checkout.Root, "docs/architecture.md")).ReplaceLineEndings("\n");

    private static Dictionary<string, int> ReadRows()
    {
        var table = ReadPage().Split("\n## ").Single(section => section.StartsWith("Folders", StringComparison.Ordinal));
        return table.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany((line, row) => line.Split('|')[1].Split(',').Select(place => (place.Trim(' ', '`'), row)))
            .ToDictionary();
    }

    private static SourceFile[] ReadFiles()
    {
        var source = Path.Combine(Checkout.Root, "src", Library);
        return
        [
            .. Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(source, path).Replace('\\', '/'))
                .Where(path => PlaceOf(path) is not ("bin" or "obj"))
                .Select(path => new SourceFile(path, File.ReadAllText(Path.Combine(source, path)))),
        ];
    }

    /// <summary>Only an interpolated string holds code.</summary>
    private static string CodeIn(Match commentOrText) =>
        commentOrText.Value.StartsWith('$') ? string.Concat(Hole().Matches(commentOrText.Value)) : "";

    [GeneratedRegex(@"`(?<path>[A-Z]\w+(/\w+)+)`")]
    private static partial Regex SourcePath();

    [GeneratedRegex(@"^using (static )?Tonic\.Fluent\.(?<folder>[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"\bnew (?<folder>\w+)\.\w+")]
    private static partial Regex Qualifier();

    /// <summary>A generic type's name keeps its bracket, which tells <c>Body&lt;T&gt;</c> from a property named Body.</summary>
    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*<?")]
    private static partial Regex Name();

    [GeneratedRegex(@"^(public|internal) [\w ]*?(class|interface|struct|record|enum) (?<name>\w+<?)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"//.*|\$?""(\\.|[^""\\\n])*""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"\{[^}]*")]
    private static partial Regex Hole();

    private sealed record SourceFile(string Path, string Text)
    {
        public string Code { get; } = CommentOrText().Replace(Text, CodeIn);

        public string Place { get; } = PlaceOf(Path);

        public string[] RootTypes => field ??= Code.Contains($"namespace {Library};", StringComparison.Ordinal)
            ? [.. Declaration().Matches(Code).Select(match => match.Groups["name"].Value)]
            : [];
    }
}
