using IPage = PuppeteerSharp.IPage;

namespace Tonic.Fluent.Tests.Explorer;

public class PageTests
{
    /// <summary>The lowest WCAG contrast ratio between any element's text and what is behind it.</summary>
    private const string LowestContrast = """
        (() => {
          const light = colour => colour.match(/[\d.]+/g).slice(0, 3)
            .reduce((sum, c, i) => sum + [.2126, .7152, .0722][i] * ((c / 255 + .055) / 1.055) ** 2.4, .05);
          const behind = e => (c => c === 'rgba(0, 0, 0, 0)' ? behind(e.parentElement) : c)(getComputedStyle(e).backgroundColor);
          return Math.min(...[...document.querySelectorAll('body *')].filter(e => e.checkVisibility())
            .map(e => light(getComputedStyle(e).color) / light(behind(e))).map(ratio => Math.max(ratio, 1 / ratio)));
        })()
        """;

    [Fact]
    public async Task ThePolicyAllowsOnlyItsOwnStyleAndTypedMarkupIsEscaped()
    {
        await using var app = await Zoo.Start();

        var page = (await app.Send(Zoo.Asking($"GET /pets/{Zoo.Markup[..28]}", $"Accept: {Zoo.Markup}", format: "html"))).Is(200);

        Assert.Matches(
            "^default-src 'none'; style-src 'sha256-[^']+'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'$",
            page["Content-Security-Policy"]);
        Assert.Contains("name = &lt;img", page.Body);
        Assert.DoesNotContain("<img", page.Body);
    }

    [ProgramFact(Browser.Name)]
    public async Task InABrowserItExplainsWhatIsTypedAndIsReadableInBothThemes()
    {
        await using var app = await Zoo.Start();
        await using var browser = await Browser.Launch();
        var url = new Uri(app.Client.BaseAddress!, "/_tonic");
        HashSet<string> backgrounds = [];

        foreach (var dark in new[] { false, true })
        {
            var page = await browser.Open(url, dark);
            await Submit(page, "/pets/7", "Accept: text/html\nAccept-Language: fr");

            Assert.Equal("406 Not Acceptable", await Text(page, "#answer h2"));
            Assert.Equal("6 · Negotiation", await Text(page, "#answer .dropped"));
            Assert.InRange(await page.EvaluateExpressionAsync<double>(LowestContrast), 4.5, 21);
            backgrounds.Add(await page.EvaluateExpressionAsync<string>("getComputedStyle(document.body).backgroundColor"));

            await Submit(page, $"/broken?{Zoo.Markup}", $"X: {Zoo.Markup}");

            Assert.EndsWith(Zoo.Markup, await Text(page, "#answer p"));
            Assert.Equal($"X: {Zoo.Markup}", await Text(page, "textarea"));
            Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.images.length"));
        }

        Assert.Equal(2, backgrounds.Count);
        Assert.Empty(browser.Faults);
        Assert.All(browser.Requests, request => Assert.StartsWith(url.AbsoluteUri, request));
    }

    private static async Task Submit(IPage page, string path, string headers)
    {
        await page.EvaluateFunctionAsync(
            "(p, h) => { const f = document.forms[0]; f.path.value = p; f.headers.value = h; }", path, headers);
        await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync("button"));
    }

    private static Task<string> Text(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);
}
