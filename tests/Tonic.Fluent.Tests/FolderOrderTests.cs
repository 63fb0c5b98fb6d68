using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests;

/// <summary>The library's folders depend one way, in the order that the page on architecture gives.</summary>
public partial class FolderOrderTests
{
    private static readonly Dictionary<string, int> Rows = ReadRows();
    private static readonly LibraryFile[] Files = LibraryFile.ReadAll();
    private static readonly ILookup<string, LibraryFile> FilesByPlace = Files.ToLookup(PlaceOf);

    [Fact]
    public void The_page_lists_every_folder_and_no_other() =>
        Assert.Equal(Files.Select(PlaceOf).Distinct().Order(), Rows.Keys.Order());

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
            let place = PlaceOf(file)
            from used in PlacesUsedBy(file)
            where used != place && Rows[used] >= Rows[place]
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
    [InlineData("Route route;", "Model")]
    [InlineData("var draft = Mapping.RouteDraft.Of(builder);", "Mapping")]
    [InlineData("Type result = typeof(HttpResults.Ok);", "HttpResults")]
    [InlineData("global::Tonic.Fluent.Binding.Text.TextConverter converter;", "Binding")]
    [InlineData("Guards.BeforeFilterFeature feature;", "Features/Guards")]
    [InlineData("Model.HandlerStage stage;", "Model")]
    [InlineData("using static Tonic.Fluent.Mapping.RouteDraft;", "Mapping")]
    [InlineData("using Draft = Tonic.Fluent.Mapping.RouteDraft;", "Mapping")]
    [InlineData("using Answers = Tonic.Fluent.Respond;", "Respond.cs")]
    [InlineData("using Drafts = Tonic.Fluent.Mapping;", "Mapping")]
    [InlineData("route.Cache(1);", "Features/Caching")]
    [InlineData("route.When<RestRoute>(condition);", "Features/SelectionConditions")]
    [InlineData("services.AddTonic();", "TonicExtensions.cs")]
    public void Each_way_to_depend_is_seen(string code, string place) => Assert.Contains(place, PlacesUsedBy(new("Uris/New.cs", code)));

    /// <summary>Text does not tell a call's receiver, so a method that the file's own folder declares is taken to be the one.</summary>
    private static IEnumerable<string> PlacesUsedBy(LibraryFile file)
    {
        var ownMethods = FilesByPlace[PlaceOf(file)].SelectMany(own => own.Methods);
        return Files.Where(other => file.Names(other) || file.ExtensionsCalledIn(other).Any(method => !ownMethods.Contains(method)))
            .Select(PlaceOf).Distinct();
    }

    /// <summary>A folder, a feature's folder, or a file in the root.</summary>
    private static string PlaceOf(LibraryFile file) => file.Path.Split('/') switch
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

    [GeneratedRegex(@"`(?<path>[A-Z]\w+(/\w+)+)`")]
    private static partial Regex SourcePath();
}
