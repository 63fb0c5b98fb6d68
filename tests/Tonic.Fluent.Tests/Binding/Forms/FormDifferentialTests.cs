using Tonic.Fluent.Tests.Binding.Text;
using static Tonic.Fluent.Tests.Binding.Forms.FormModels;

namespace Tonic.Fluent.Tests.Binding.Forms;

/// <summary>Sends the same generated forms to minimal APIs and to Tonic, which must make the same objects or both refuse.</summary>
public sealed class FormDifferentialTests
{
    private readonly Random _random = new(5);

    [Fact]
    public Task Values_of_each_type() => Compare(Echo<Scalars>(), () =>
    [
        .. Maybe("text", "a", "", "1,5"), .. Maybe("Count", "7", "-1", " 3 ", "x"), .. Maybe("big", "9000000000", ""),
        .. Maybe("price", "1.250", "1,234.5"), .. Maybe("DONE", "true", "False"), .. Maybe("letter", "a", " "),
        .. Maybe("wash", "cold", "ExtraHot", "9"), .. Maybe("rights", "read, Top", "", "3"),
        .. Maybe("at", "2031-03-04", "2031-03-04T09:00:00Z", "2031-03-04T09:00:00+02:00", "03/25/2031"),
        .. Maybe("when", "2031-03-04T09:00", "2031-03-04T09:00-05:00", ""), .. Maybe("day", "2031-03-04", "2031-02-30"),
        .. Maybe("span", "1.02:00:00"), .. Maybe("id", "0f8fad5b-d9cb-469f-a165-70867728950e"), .. Maybe("link", "/a", "http://a/"),
        .. Maybe("own", "a,b", "x"),
    ]);

    [Fact]
    public Task Nested_objects_and_attributes() => Compare(Echo<Order>(), () =>
    [
        .. Maybe("name", "a"), .. Maybe("code", "4"), .. Maybe("ship.to.name", "b"), .. Maybe("receiver.code", "c"),
        .. Maybe("user[mail]", "d"), .. Maybe("unnamed", "e"), .. Maybe("secret", "f"), .. Maybe("fixed", "g"), .. Maybe("item", "h"),
        .. Maybe("size.width", "3", "4", "x"), .. Maybe("Size.Unit", "cm"), .. Maybe("size", "5"), .. Maybe("point.x", "8"),
        .. Maybe("parties[a.b].name", "i"), .. Maybe("parties[Z].code", "j"), .. Maybe("parties[z].name", "k"),
        .. Maybe("parties[].name", "l"), .. Maybe("parties[q].unknown", "m"), .. Maybe("namesake", "n"),
        .. Items(i => [($"lines[{i}].sku_code", $"s{i}"), ($"Lines[{i}].count", "2"), .. Maybe($"lines[{i}].note", "o")]),
        .. Items(i => [($"grid[{i}][0]", "1"), .. Maybe($"grid[{i}][1]", "2")]),
    ]);

    [Fact]
    public Task Required_members() =>
        Compare(Echo<Demanding>(), () => [.. Maybe("name", "a", ""), .. Maybe("n", "1"), .. Maybe("note", "b")]);

    [Fact]
    public Task Constructors() => Compare(Echo<Line>(), () => [.. Maybe("sku_code", "a"), .. Maybe("count", "1"), .. Maybe("sku", "b")]);

    // Minimal APIs lose parts of such a form, so the object that the form was made from is the measure.
    [Fact]
    public async Task A_type_inside_itself()
    {
        await using var app = await Twins.StartTonic(new() { ["form"] = Echo<Node>() }, "POST");
        for (var round = 0; round < 50; round++)
        {
            var fields = new List<(string, string)>();
            var tree = Tree("", depth: 3, fields);

            (await app.SendContent("POST /tonic/form", ContentOf([.. fields], isMultipart: false))).Is(200, Dump(tree));
        }
    }

    [Fact]
    public async Task Each_kind_of_collection()
    {
        foreach (var handler in Collections)
        {
            await Compare(handler, () => Numbers(isNumbered: _random.Next(2) == 0), rounds: 6);
        }
    }

    [Fact]
    public async Task Each_kind_of_dictionary()
    {
        foreach (var handler in Dictionaries)
        {
            await Compare(handler, () => [("v[9]", "1"), .. Maybe("v[-2]", "2", "x"), .. Maybe("V[5]", "3"), .. Maybe("v[k]", "4")], 12);
        }
    }

    [Fact]
    public async Task A_collection_or_dictionary_that_is_the_parameter_itself()
    {
        await Compare(Echo<List<Party>>(), () => Items(i => [($"[{i}].name", "a"), .. Maybe($"[{i}].code", "b")]), rounds: 12);
        await Compare(Echo<List<int>>(), () => [("[0]", "1"), .. Maybe("[1]", "2", "x")], rounds: 12);
        await Compare(Echo<Dictionary<string, int>>(), () => [.. Maybe("[a]", "1"), .. Maybe("[b]", "2", "x")], rounds: 12);
    }

    [Fact]
    public Task Files() => Compare(Echo<Upload>(), () =>
    [
        .. Maybe("name", "a"), .. Maybe("photo", "a.png"), .. Maybe("Pages", "b.png"), .. Maybe("Pages", "c.png"),
        .. Maybe("other", "d.png"), .. Items(i => [($"scans[{i}]", $"{i}.png")]),
    ]);

    private static HttpContent ContentOf((string Name, string Value)[] fields, bool isMultipart)
    {
        if (!isMultipart)
        {
            return new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));
        }

        var content = new MultipartFormDataContent();
        foreach (var (name, value) in fields)
        {
            if (IsFile(value))
            {
                content.Add(new StringContent("picture"), name, value);
            }
            else
            {
                content.Add(new StringContent(value), name);
            }
        }

        return content;
    }

    private static bool IsFile(string value) => value.EndsWith(".png", StringComparison.Ordinal);

    private async Task Compare(Delegate handler, Func<(string Name, string Value)[]> generate, int rounds = 100)
    {
        await using var app = await Twins.StartBoth(new() { ["form"] = handler }, "POST");
        var made = 0;
        for (var round = 0; round < rounds; round++)
        {
            (string Name, string Value)[] fields = [.. generate(), ("token", "t")];
            _random.Shuffle(fields);
            var isMultipart = _random.Next(2) == 0 || fields.Any(field => IsFile(field.Value));

            var theirs = await app.SendContent("POST /minimal/form", ContentOf(fields, isMultipart));
            var ours = await app.SendContent("POST /tonic/form", ContentOf(fields, isMultipart));

            var isAlike = ours.Status == theirs.Status && (ours.Status != 200 || ours.Body == theirs.Body);
            Assert.True(isAlike, $"{handler.Method} {string.Join(' ', fields)}\n{theirs.Status} {theirs.Body}\n{ours.Status} {ours.Body}");
            made += theirs.Status == 200 && theirs.Body != "null" ? 1 : 0;
        }

        Assert.True(made > 0, $"No form made an object for {handler.Method}.");
    }

    private (string, string)[] Maybe(string name, params string[] values) => _random.Next(2) == 0 ? [] : [(name, _random.Pick(values))];

    private (string, string)[] Items(Func<int, (string, string)[]> item) => [.. Enumerable.Range(0, _random.Next(4)).SelectMany(item)];

    private (string, string)[] Numbers(bool isNumbered) =>
        [.. Enumerable.Range(0, _random.Next(1, 5)).Select(i => (isNumbered ? $"v[{i}]" : "v", _random.Pick("3", "1", "2", "40")))];

    private Node Tree(string prefix, int depth, List<(string, string)> fields)
    {
        var node = new Node { Name = $"n{fields.Count}" };
        fields.Add(($"{prefix}name", node.Name));
        if (depth > 0)
        {
            node.Next = _random.Next(2) == 0 ? null : Tree($"{prefix}next.", depth - 1, fields);
            var children = Enumerable.Range(0, _random.Next(3)).Select(i => Tree($"{prefix}children[{i}].", depth - 1, fields)).ToList();
            node.Children = children.Count == 0 ? null : children;
        }

        return node;
    }
}
