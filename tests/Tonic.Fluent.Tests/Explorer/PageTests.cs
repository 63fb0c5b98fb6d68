using Microsoft.AspNetCore.Mvc;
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

    /// <summary>The label of each cell that can be read whole, with no scrolling sideways.</summary>
    private const string LabelsInView = """
        [...document.querySelectorAll('td[data-label]')]
          .filter(e => e.checkVisibility() && e.getBoundingClientRect().right <= innerWidth && e.scrollWidth <= e.clientWidth)
          .map(e => getComputedStyle(e, '::before').content.replaceAll('"', ''))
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

    [ProgramFact(Browser.Name)]
    public async Task OnAPhoneEveryColumnIsInViewBesideItsLabel()
    {
        await using var app = await Zoo.Start();
        await using var browser = await Browser.Launch();
        var page = await browser.Open(new Uri(app.Client.BaseAddress!, "/_tonic"));
        await page.SetViewportAsync(new() { Width = 390, Height = 800 });

        await Submit(page, $"/pets/{new string('x', 200)}", "");

        var labels = await page.EvaluateExpressionAsync<string[]>(LabelsInView);
        Assert.Equal(["Conditions", "Handler", "Parameters", "Step", "Why"], labels.Distinct().Order());
        Assert.Equal(9, labels.Count(label => label == "Handler"));
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, 390);
    }

    [Fact]
    public async Task PathValuesAndResponseHeadersHaveLabelsWhereThereAreAny()
    {
        await using var app = await Zoo.Start();

        var found = await app.Send(Zoo.Asking("GET /pets/7", "Accept: text/html", format: "html"));
        var missing = await app.Send(Zoo.Asking("GET /nowhere", format: "html"));

        Assert.Matches("<dt>Path values</dt><dd>.*id = 7.*</dd><dt>Response headers</dt><dd>.*Vary: Accept", found.Body);
        Assert.DoesNotMatch("Path values|Response headers", missing.Body);
    }

    [Fact]
    public async Task ParametersAreListedBySourceAndOnceEach()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic();
                rest.Put("/pets/:id").ETag((int id, int? page, [FromHeader(Name = "X-Shop")] string shop) => id)
                    .To((Body<List<string>> names, [AsParameters] Paging paging, int id, TimeProvider clock, RestContext r) => id);
                rest.Post("/photos").To((IFormFile photo, [FromForm] DateOnly? taken) => photo.Length).DisableAntiforgery();
                rest.MapExplorer();
            },
            services => services.AddTonic().AddSingleton(TimeProvider.System),
            Environments.Development);

        var routes = (await app.Send("GET /_tonic?format=json")).Json["routes"]!.AsArray();
        var page = await app.Send("GET /_tonic");

        Assert.Equal(
            [
                "path id int true", "query Page int true", "query Tags string[] false", "header X-Shop string true",
                "body names Body<List<string>> true", "service clock TimeProvider true",
                "form taken DateOnly false", "form photo IFormFile true",
            ],
            routes.SelectMany(route => route!["parameters"]!.AsArray())
                .Select(each => $"{each!["in"]} {each["name"]} {each["type"]} {each["required"]}"));
        Assert.Matches("<dt>form</dt><dd>.*DateOnly\\? taken.*IFormFile photo", page.Body);
        Assert.Contains("Body&lt;List&lt;string&gt;&gt; names", page.Body);
    }

    private static async Task Submit(IPage page, string path, string headers)
    {
        await page.EvaluateFunctionAsync(
            "(p, h) => { const f = document.forms[0]; f.path.value = p; f.headers.value = h; }", path, headers);
        await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync("button"));
    }

    private static Task<string> Text(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    public sealed record Paging(int Page, [FromQuery] string[]? Tags);
}
