using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Tonic.Fluent.Tests.Support;

/// <summary>Headless Chromium that can reach loopback only, for tests marked <c>[ProgramFact(Browser.Name)]</c>.</summary>
public sealed class Browser : IAsyncDisposable
{
    public const string Name = "chromium";

    private readonly IBrowser _browser;

    private Browser(IBrowser browser) => _browser = browser;

    /// <summary>The URL of everything that the pages asked for.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Uncaught script errors, and dialogs, which is how text that ran as a script shows itself.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    public static async Task<Browser> Launch()
    {
        string[] flags =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost\"",
        ];
        return new(await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = ProgramFactAttribute.Find(Name),
            Headless = true,
            DefaultViewport = new ViewPortOptions { Width = 1100, Height = 750 },
            // Chromium refuses to start as root with its sandbox on.
            Args = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? [.. flags, "--no-sandbox"] : flags,
        }));
    }

    /// <summary>Loads a page in a new tab, with the light or the dark colour scheme preferred.</summary>
    public async Task<IPage> Open(Uri url, bool dark = false)
    {
        var page = await _browser.NewPageAsync();
        page.Request += (_, e) => Requests.Enqueue(e.Request.Url);
        page.PageError += (_, e) => Faults.Enqueue(e.Message);
        page.Dialog += (_, e) =>
        {
            Faults.Enqueue($"A dialog opened: {e.Dialog.Message}");
            _ = e.Dialog.Dismiss();
        };
        await page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = dark ? "dark" : "light" }]);
        await page.GoToAsync(url.AbsoluteUri);
        return page;
    }

    public ValueTask DisposeAsync() => _browser.DisposeAsync();
}
