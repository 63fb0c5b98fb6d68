using IPage = PuppeteerSharp.IPage;

namespace Tonic.Fluent.Tests.Sample;

public class PageTests
{
    private const string Markup = "</pre></span><script>alert(1)</script><img src=x onerror=alert(2)>";

    [ProgramFact(Browser.Name)]
    public async Task A_browser_walks_the_store_by_links_and_stored_text_stays_text()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting);
        (await store.SendJson("PUT /objects/a", "{}")).Is(201);
        (await store.SendJson("PUT /objects/b", $$$"""{"{{{Markup}}}":["{{{Markup}}}",1.10,[]],"Zoë":{"😀":null}}""")).Is(201);
        await using var browser = await Browser.Launch();

        var page = await browser.Open(store.Address);
        await Follow(page, "main a[href='/objects']");
        Assert.Equal(["a", "b"], await Texts(page, "li a"));
        Assert.Contains(Markup, (await Texts(page, "li span"))[1], StringComparison.Ordinal);

        await page.GoToAsync($"{store.Address}objects?limit=1");
        await Follow(page, "a[rel=next]");
        await Follow(page, "li a");
        Assert.Equal("b", await page.GetTitleAsync());
        Assert.Equal(
            $$"""
            {
              "{{Markup}}": [
                "{{Markup}}",
                1.10,
                []
              ],
              "Zoë": {
                "😀": null
              }
            }
            """,
            Assert.Single(await Texts(page, "pre")));
        Assert.Empty(await Texts(page, "script, img"));

        var dark = await browser.Open(new(page.Url), dark: true);
        Assert.InRange(await Brightness(page, "backgroundColor") - await Brightness(page, "color"), 150, 255);
        Assert.InRange(await Brightness(dark, "color") - await Brightness(dark, "backgroundColor"), 150, 255);

        await Follow(dark, ".formats a");
        Assert.Equal("application/json", await dark.EvaluateExpressionAsync<string>("document.contentType"));
        Assert.Empty(browser.Faults);
    }

    [ProgramFact(Browser.Name)]
    public async Task The_API_reference_needs_no_network()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting);
        await using var browser = await Browser.Launch();

        var page = await browser.Open(new(store.Address, "/scalar"));
        await page.WaitForExpressionAsync("document.body.innerText.includes('Create or replace an object')");

        Assert.Contains($"{store.Address}openapi/v1.json", browser.Requests);
        Assert.All(browser.Requests, url => Assert.Matches($"^(data:|blob:|{store.Address})", url));
        Assert.Empty(browser.Faults);
    }

    private static Task Follow(IPage page, string link) => Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync(link));

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(e => e.textContent)", selector);

    private static Task<int> Brightness(IPage page, string property) =>
        page.EvaluateFunctionAsync<int>(@"property => Number(getComputedStyle(document.body)[property].match(/\d+/g)[1])", property);
}
