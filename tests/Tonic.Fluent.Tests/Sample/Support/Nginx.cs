using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>nginx on loopback in front of some stores, set up with the sample's nginx.conf, for <c>[ProgramFact(Nginx.Name)]</c>.</summary>
public sealed partial class Nginx : StoreClient
{
    public const string Name = "nginx";

    private readonly string _folder = Directory.CreateTempSubdirectory("tonic-nginx-").FullName;
    private Process? _process;

    private Nginx()
    {
    }

    /// <summary>Serves the stores in turn under <c>/store/</c>, and cuts that off the path or passes it on.</summary>
    public static async Task<Nginx> Start(bool stripsPrefix, params StoreApp[] stores)
    {
        var servers = string.Concat(stores.Select(store => $"server {store.Address.Authority};"));
        var site = Upstream().Replace(DocumentedSite(), $"upstream store {{ {servers} }}");
        if (stripsPrefix)
        {
            site = ReplaceOnce(site, "proxy_pass http://store;", "proxy_pass http://store/;");
        }

        var nginx = new Nginx();
        var port = await Programs.StartOnFreePort(free => nginx.Launch(ReplaceOnce(site, "listen 8080;", $"listen 127.0.0.1:{free};")));
        nginx.Address = new($"http://127.0.0.1:{port}");
        return nginx;
    }

    protected override async ValueTask StopAsync()
    {
        _process!.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private static string DocumentedSite() => File.ReadAllText(Path.Combine(Checkout.Root, "samples", "ObjectStore", "nginx.conf"));

    private static string ReplaceOnce(string text, string old, string replacement)
    {
        var parts = text.Split(old);
        Assert.Equal(2, parts.Length);
        return string.Join(replacement, parts);
    }

    [GeneratedRegex("upstream store {[^}]*}")]
    private static partial Regex Upstream();

    // One process, which keeps every file in its folder. It writes its id once it is listening.
    private async Task Launch(string site)
    {
        await File.WriteAllTextAsync(Path.Combine(_folder, "nginx.conf"), $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
                access_log off;
                client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp; uwsgi_temp_path temp; scgi_temp_path temp;
                {{site}}
            }
            """);
        _process = Process.Start(ProgramFactAttribute.Find(Name)!, ["-p", _folder, "-c", "nginx.conf", "-e", "error.log"]);
        await Programs.WaitUntil(() => _process.HasExited || File.Exists(Path.Combine(_folder, "nginx.pid")));
        if (_process.HasExited)
        {
            throw new InvalidOperationException(await File.ReadAllTextAsync(Path.Combine(_folder, "error.log")));
        }
    }
}
