using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Tests.Binding.Text;
using static Tonic.Fluent.Tests.Binding.Forms.FormModels;

namespace Tonic.Fluent.Tests.Binding.Forms;

public sealed class FormObjectTests
{
    private static readonly Dictionary<string, Delegate> Handlers = new()
    {
        ["member"] = Echo<Member>(),
        ["search"] = Echo<Search>(),
        ["terms"] = Echo<Terms>(),
        ["cart"] = Echo<Box<List<Line>>>(),
        ["numbers"] = Echo<Box<HashSet<int>>>(),
        ["stock"] = Echo<Box<Dictionary<Wash, int>>>(),
        ["point"] = Echo<Box<Point>>(),
        ["size"] = Echo<Box<Size?>>(),
        ["values"] = Echo<Box<StringValues>>(),
        ["stream"] = Echo<Box<Stream>>(),
        ["node"] = Echo<Node>(),
        ["parties"] = Echo<List<Party>>(),
        ["upload"] = Echo<Upload>(),
        ["options"] = ([FromForm] Options model) => Dump(model),
        ["maybe-options"] = Echo<Options>(),
    };

    [Theory]
    [InlineData("member", "who=Kim", "{Who: 'Kim', News: False, Floor: null, Tags: Int32[][], Fee: 5, Wash: ExtraHot}")]
    [InlineData(
        "member",
        "who=&news=&floor=&tags=&fee=&wash=",
        "{Who: '', News: False, Floor: null, Tags: Int32[][], Fee: 5, Wash: ExtraHot}")]
    [InlineData(
        "member",
        "who=a&who=b&news=false&news=on&tags[]=1&tags=2,3&fee=2,5&wash=by+hand",
        "{Who: 'a,b', News: True, Floor: null, Tags: Int32[][2, 3, 1], Fee: 2.5, Wash: Manual}")]
    [InlineData("search", "from=1", "{Page: 3, Order: 'age', Exact: True, From: 1, Ids: List`1[4]}")]
    [InlineData("search", "page=&order=&exact=&ids=", "{Page: 3, Order: '', Exact: True, From: 0, Ids: List`1[4]}")]
    [InlineData("search", "exact=no&ids=5", "{Page: 3, Order: 'age', Exact: False, From: 0, Ids: List`1[5]}")]
    [InlineData("terms", "name=a&age=", "{Name: 'a', Age: null, Agreed: False}")]
    [InlineData("numbers", "v[0]=1&v[1]=&v[2]=3", "{Label: null, V: HashSet`1[1, 3]}")]
    [InlineData("stock", "v[extra-hot]=2&v[cold]=", "{Label: null, V: Dictionary`2[{Key: ExtraHot, Value: 2}]}")]
    [InlineData("point", "v=abc", "{Label: null, V: {X: 3}}")]
    [InlineData("size", "v.width=2", "{Label: null, V: {Width: 2, Unit: null}}")]
    [InlineData("values", "v=a&v=b", "{Label: null, V: StringValues['a', 'b']}")]
    [InlineData("stream", "label=a", "{Label: 'a', V: null}")]
    [InlineData("node", "next.name=a", "{Name: null, Next: {Name: 'a', Next: null, Children: null}, Children: null}")]
    [InlineData("parties", "model[0].name=a", "List`1[{Name: 'a', Code: null}]")]
    [InlineData("options", "token=t", "{Mail: False, Days: 7}")]
    [InlineData("maybe-options", "token=t", "null")]
    public async Task A_form_is_read_as_it_was_meant(string route, string form, string expected)
    {
        await using var app = await Twins.StartTonic(Handlers, "POST");

        (await app.SendText($"POST /tonic/{route}", form, Twins.UrlEncoded)).Is(200, expected);
    }

    [Theory]
    [InlineData("member", "floor=x&FEE=1,250&tags=1,y", "floor: ", "tags: ", "FEE: It must be written as", "Who: It is required")]
    [InlineData("member", "who=a&floor=1&floor=2", "floor: It must have one value")]
    [InlineData("search", "from=", "from: It is required, and must be a whole number.")]
    [InlineData("terms", "agreed=on", "Name: It is required", "Age: It is required")]
    [InlineData("cart", "v[0].count=x&v[1].sku_code=a", "v[0].count: It must be", "v[0].sku_code: It is required", "v[1].Count: It is")]
    [InlineData("numbers", "v[0]=1&v[2]=3", "v[1]: It must be sent, since items are numbered from 0")]
    [InlineData("stock", "v[tepid]=1&v[cold]=x", "v[tepid]: It must be under a key that is one of cold", "v[cold]: It must be a whole")]
    [InlineData("stock", "v[cold]=1&v[0]=2", "v[0]: It has the same key")]
    [InlineData("stream", "v=a", "v: It cannot be sent in a form.")]
    public async Task Every_fault_is_listed_by_its_field(string route, string form, params string[] beginnings)
    {
        await using var app = await Twins.StartTonic(Handlers, "POST");

        var faults = (await app.SendText($"POST /tonic/{route}", form, Twins.UrlEncoded)).Faults();

        Assert.Equal(beginnings.Length, faults.Length);
        Assert.All(faults.Zip(beginnings), pair => Assert.StartsWith($"form {pair.Second}", pair.First, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_culture_settles_a_member_too()
    {
        await using var app = await Twins.StartTonic(Handlers, "POST", Twins.Continental);

        Assert.Contains("Fee: 1.250", (await app.SendText("POST /tonic/member", "who=a&fee=1,250", Twins.UrlEncoded)).Body);
    }

    [Fact]
    public async Task Files_fill_a_list_by_their_name()
    {
        await using var app = await Twins.StartTonic(Handlers, "POST");
        using var form = new MultipartFormDataContent
        {
            { new StringContent("1"), "scans", "a" },
            { new StringContent("2"), "scans[]", "b" },
            { new StringContent("3"), "pages[]", "c" },
        };

        Assert.Contains("Pages: [file c], Scans: [file a, file b]", (await app.SendContent("POST /tonic/upload", form)).Body);
    }

    [Fact]
    public async Task What_the_apps_code_throws_is_a_fault_that_does_not_show_it()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").DisableAntiforgery().To(Echo<Box<Even>>()));

        var thrown = await app.SendText("POST /", "v.n=1", Twins.UrlEncoded);
        var leftOut = await app.SendText("POST /", "v.n=x", Twins.UrlEncoded);

        Assert.Equal(["form v: It does not fit what is expected."], thrown.Faults());
        Assert.DoesNotContain("private", thrown.Body, StringComparison.Ordinal);
        Assert.StartsWith("form v.n: ", Assert.Single(leftOut.Faults()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/node", "next.next.name=a", null)]
    [InlineData("/node", "next.next.next.name=a", "at most 3 levels")]
    [InlineData("/node", "children[0].name=a&children[1].name=b", null)]
    [InlineData("/node", "children[0].name=a&children[1].name=b&children[2].name=c", "at most 2 items")]
    [InlineData("/numbers", "v=1&v=2&v=3", null)]
    [InlineData("/numbers", "v=1,2,3", "at most 2 items")]
    [InlineData("/names", "[a]=1&[b]=2&[c]=3", "The form must have at most 2 items")]
    [InlineData("/names", "[a-key-that-is-longer-than-allowed]=1", "at most 20 characters")]
    public async Task The_mapping_options_are_limits(string route, string form, string? mention)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.DisableAntiforgery().WithFormMappingOptions(maxCollectionSize: 2, maxRecursionDepth: 3, maxKeySize: 20);
            rest.Post("/node").To(Echo<Node>());
            rest.Post("/numbers").To(Echo<Box<int[]>>());
            rest.Post("/names").To(Echo<Dictionary<string, int>>());
        });

        var answer = await app.SendText($"POST {route}", form, Twins.UrlEncoded);

        _ = mention is null ? answer.Is(200) : answer.IsProblem(400, mention);
    }

    [Fact]
    public async Task Without_options_the_depth_and_the_faults_are_still_bounded()
    {
        await using var app = await Twins.StartTonic(Handlers, "POST");
        var deep = string.Concat(Enumerable.Repeat("next.", 300)) + "name=a";
        var faulty = string.Join('&', Enumerable.Range(0, 200).Select(i => string.Create(CultureInfo.InvariantCulture, $"v[{i}]=x")));

        (await app.SendText("POST /tonic/node", deep, Twins.UrlEncoded)).IsProblem(400, "at most 64 levels");
        Assert.Equal(50, (await app.SendText("POST /tonic/numbers", faulty, Twins.UrlEncoded)).Faults().Length);
    }

    private sealed record Member(string Who, bool News, int? Floor, int[] Tags, decimal Fee = 5, Wash? Wash = Wash.ExtraHot);

    private sealed record Options(bool Mail, int Days = 7);

    private sealed record Even(int N)
    {
        public int N { get; } = N > 0 && N % 2 == 0 ? N : throw new ArgumentException("This is private.");
    }

    private sealed class Search
    {
        public int Page { get; set; } = 3;

        public string Order { get; set; } = "age";

        public bool Exact { get; set; } = true;

        public int From { get; set; }

        public List<int> Ids { get; set; } = [4];
    }

    private sealed class Terms
    {
        public required string Name { get; init; }

        public required int? Age { get; init; }

        public required bool Agreed { get; init; }
    }
}
