using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using static Tonic.Fluent.Tests.Formatters.Xml.XmlEcho;

namespace Tonic.Fluent.Tests.Formatters.Xml;

public sealed class XmlStreamingTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task A_small_value_has_a_length()
    {
        await using var app = await ServeOnKestrel(() => new { Name = "Zoë" });

        var answer = (await app.Send("GET /")).Is(200).Has("Content-Type", "application/xml; charset=utf-8");

        answer.Has("Content-Length", answer.Bytes.Length.ToString(CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_large_collection_is_on_its_way_before_it_ends()
    {
        await using var app = await ServeOnKestrel(
            (HttpResponse response) => Enumerable.Range(0, 30_000).Select(n => new { n, response.HasStarted }));

        var items = XElement.Parse((await app.Send("GET /")).Is(200).Has("Content-Length", null).Body).Elements().ToList();

        Assert.Equal(Enumerable.Range(0, 30_000), items.Select(item => (int)item.Element("n")));
        Assert.True((bool)items[2_000].Element("hasStarted"));
    }

    [Fact]
    public async Task One_large_JSON_value_is_sent_in_pieces()
    {
        await using var app = await ServeOnKestrel(() => JsonSerializer.SerializeToElement(Enumerable.Range(0, 30_000)));

        var xml = XElement.Parse((await app.Send("GET /")).Is(200).Has("Content-Length", null).Body);

        Assert.Equal(Enumerable.Range(0, 30_000), xml.Elements().Select(item => (int)item));
    }

    [Fact]
    public async Task An_item_is_sent_while_the_next_is_awaited()
    {
        var received = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var app = await ServeOnKestrel(() => OneThen(received.Task));
        using var reader = new StreamReader(await app.Client.GetStreamAsync("/").WaitAsync(Patience));
        var first = $"{Declaration}<list><item>1</item>";
        var buffer = new char[first.Length];

        await reader.ReadBlockAsync(buffer).AsTask().WaitAsync(Patience);
        received.SetResult();

        Assert.Equal(first, new string(buffer));
        Assert.Equal("<item>2</item></list>", await reader.ReadToEndAsync());
    }

    [Fact]
    public async Task A_failure_half_way_never_looks_like_a_whole_document()
    {
        var received = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var app = await ServeOnKestrel(() => OneThen(received.Task));
        using var reader = new StreamReader(await app.Client.GetStreamAsync("/").WaitAsync(Patience));

        received.SetException(new InvalidOperationException());

        await Assert.ThrowsAnyAsync<IOException>(reader.ReadToEndAsync);
    }

    private static async IAsyncEnumerable<int> OneThen(Task wait)
    {
        yield return 1;
        await wait;
        yield return 2;
    }

    private static Task<TestApp> ServeOnKestrel(Delegate handler) =>
        TestApp.StartKestrel(app => app.MapTonic().Get("/").Provides(XmlType).To(handler), services => services.AddTonic());
}
