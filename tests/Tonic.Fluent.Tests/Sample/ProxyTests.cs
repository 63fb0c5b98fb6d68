using System.Net;

namespace Tonic.Fluent.Tests.Sample;

public class ProxyTests
{
    private const string Prefix = "ObjectStore:PathBase=/store", Gzip = "Accept-Encoding: gzip";

    private static readonly string Compressible = $$"""{"text":"{{new string('a', 2000)}}"}""";

    [ProgramFact(Nginx.Name)]
    public Task Links_and_tags_work_behind_nginx_that_passes_the_prefix_on() => LinksAndTagsWork(stripsPrefix: false);

    [ProgramFact(Nginx.Name)]
    public Task Links_and_tags_work_behind_nginx_that_strips_the_prefix() => LinksAndTagsWork(stripsPrefix: true);

    [ProgramFact(Nginx.Name)]
    public async Task Digest_works_across_instances_that_nginx_takes_in_turn_with_the_prefix_passed_on_or_stripped()
    {
        using var scratch = new Scratch();
        string[] settings = [scratch.Setting, Prefix, "ObjectStore:Users:ann=secret"];
        await using StoreApp one = new(settings), two = new(settings);

        foreach (var stripsPrefix in new[] { false, true })
        {
            await using var proxy = await Nginx.Start(stripsPrefix, one, two);
            var login = new CredentialCache { { proxy.Address, "Digest", new NetworkCredential("ann", "secret") } };
            var handler = new SocketsHttpHandler { UseProxy = false, Credentials = login };
            using var client = new HttpClient(handler) { BaseAddress = proxy.Address };

            (await proxy.SendJson("PUT /store/objects/a", "{}")).Is(401);
            (await Answer.To(client, "PUT /store/objects/a?x=%2F", new ByteArrayContent("{}"u8.ToArray()), StoreClient.Json)).Is(201);
            (await Answer.To(client, "DELETE /store/objects/a", null)).Is(204);
        }
    }

    [NginxAndBrowserFact]
    public async Task A_browser_stays_under_the_prefix()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting, Prefix);
        await using var browser = await Browser.Launch();

        foreach (var stripsPrefix in new[] { false, true })
        {
            await using var proxy = await Nginx.Start(stripsPrefix, store);
            browser.Requests.Clear();

            var page = await browser.Open(new(proxy.Address, "/store/nothing/here"));
            Assert.Equal("Not Found", await page.GetTitleAsync());
            await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync("main a[href='/store/']"));
            await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync("main a[href='/store/scalar']"));
            await page.WaitForExpressionAsync($"document.body.innerText.includes('{proxy.Address}store/objects')");

            Assert.Contains($"{proxy.Address}store/style.css", browser.Requests);
            Assert.Contains($"{proxy.Address}store/openapi/v1.json", browser.Requests);
            Assert.All(browser.Requests, url => Assert.Matches($"^(data:|blob:|{proxy.Address}store/)", url));
            Assert.Empty(browser.Faults);
            await page.CloseAsync();
        }
    }

    [Theory]
    [InlineData("store", "/store")]
    [InlineData("/store/", "/store")]
    [InlineData("/apps/store-1.0", "/apps/store-1.0")]
    [InlineData("/", "")]
    public async Task The_prefix_may_be_written_with_or_without_its_slashes(string setting, string prefix)
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting, $"ObjectStore:PathBase={setting}");

        foreach (var home in new[] { "/", $"{prefix}/", prefix is "" ? "/index" : prefix })
        {
            Assert.Equal($"{prefix}/objects", (string)(await store.Send($"GET {home}")).Is(200).Json["objects"]!);
        }
    }

    private static async Task LinksAndTagsWork(bool stripsPrefix)
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting, Prefix);
        await using var proxy = await Nginx.Start(stripsPrefix, store);

        var created = (await proxy.SendJson("PUT /store/objects/a", Compressible)).Is(201).Has("Location", "/store/objects/a");
        Assert.Equal("/store/objects/a", (string)created.Json["href"]!);
        (await proxy.SendJson("PUT /store/objects/b", "{}")).Is(201);
        Assert.Equal([["a"], ["b"]], await proxy.Walk("/store/objects.json?limit=1"));
        foreach (var link in (await proxy.Send("GET /store/")).Is(200).Json.AsObject())
        {
            (await proxy.Send($"GET {link.Value}")).Is(200);
        }

        Assert.Equal("/store", (string)(await proxy.Send("GET /store/openapi/v1.json")).Json["servers"]![0]!["url"]!);
        var home = await proxy.Send("GET /store/index.html");
        Assert.Contains($"curl -i {proxy.Address}store/objects", home.Body, StringComparison.Ordinal);

        var weak = (await proxy.Send("GET /store/objects/a", Gzip)).Is(200).Has("Content-Encoding", "gzip")["ETag"];
        Assert.StartsWith("W/", weak, StringComparison.Ordinal);
        (await proxy.Send("GET /store/objects/a", Gzip, $"If-None-Match: {weak}")).Is(304);
        (await store.SendJson("PUT /store/objects/a", "{}", $"If-Match: {weak}")).IsProblem(412);
        var replaced = (await proxy.SendJson("PUT /store/objects/a", Compressible, Gzip, $"If-Match: {weak}")).Is(200);
        (await proxy.SendJson("PUT /store/objects/a", "{}", $"If-Match: {weak}")).IsProblem(412);
        (await proxy.Send("DELETE /store/objects/a", $"If-Match: {replaced["ETag"]}")).Is(204);
    }

    private sealed class NginxAndBrowserFactAttribute : FactAttribute
    {
        public NginxAndBrowserFactAttribute() =>
            Skip = new ProgramFactAttribute(Nginx.Name).Skip ?? new ProgramFactAttribute(Browser.Name).Skip;
    }
}
