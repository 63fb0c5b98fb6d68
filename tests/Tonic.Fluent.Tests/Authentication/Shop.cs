using System.Collections.Concurrent;
using System.Security.Claims;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.TestHost;

namespace Tonic.Fluent.Tests.Authentication;

/// <summary>An app with both schemes, in which every password is "secret", and each secured path answers with the user's name.</summary>
internal static class Shop
{
    /// <summary>For headers that HttpClient would refuse to send, or would join into one line.</summary>
    public static Task<TestApp> StartInMemory(Action<IServiceCollection>? services = null) =>
        TestApp.Start(app => Map(app, null), all => Add(all, services));

    public static async Task<HttpResponse> SendInMemory(this TestApp app, string path, params string[] authorization) =>
        (await app.App.GetTestServer().SendAsync(http => (http.Request.Path, http.Request.Headers.Authorization) = (path, authorization)))
        .Response;

    public static Task<TestApp> Start(Action<IServiceCollection>? services = null, Action<WebApplication>? pipeline = null) =>
        TestApp.StartKestrel(app => Map(app, pipeline), all => Add(all, services));

    public static Action<IServiceCollection> Basic(Action<BasicOptions> change) => services => services.Configure("Basic", change);

    public static Action<IServiceCollection> Digest(Action<DigestOptions> change) => services => services.Configure("Digest", change);

    public static string BasicHeader(string pair) => $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(pair))}";

    /// <summary>Keeps Data Protection's keys out of the home folder. Apps given the same store share their keys.</summary>
    public static IServiceCollection KeepKeysIn(this IServiceCollection services, KeyStore keys) =>
        services.Configure<KeyManagementOptions>(options => options.XmlRepository = keys);

    public static void Answers(this WebApplication app, string path, string schemes, string? roles = null) =>
        app.Map(path, (ClaimsPrincipal user) => user.Identity!.Name)
            .RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = schemes, Roles = roles });

    private static void Add(IServiceCollection services, Action<IServiceCollection>? more)
    {
        services.KeepKeysIn(new()).AddAuthentication("Digest")
            .AddBasic(o => (o.Realm, o.Validate) = ("shop", c => new(Find(c.UserName, c.Claims) == c.Password)))
            .AddDigest(o => (o.Realm, o.FindPassword) = ("shop", c => new(Find(c.UserName, c.Claims))));
        more?.Invoke(services);
    }

    private static string? Find(string userName, IList<Claim> claims)
    {
        if (userName == "root")
        {
            claims.Add(new(ClaimTypes.Role, "admin"));
        }

        return userName == "nobody" ? null : "secret";
    }

    private static void Map(WebApplication app, Action<WebApplication>? pipeline)
    {
        pipeline?.Invoke(app);
        app.UseRouting().UseAuthentication().UseAuthorization();
        app.Answers("/basic", "Basic");
        app.Answers("/digest/{**rest}", "Digest");
        app.Answers("/either", "Digest,Basic");
        app.Answers("/admin", "Digest,Basic", roles: "admin");
        app.MapGet("/twice", async (HttpContext http) =>
        {
            foreach (var scheme in new[] { "Digest", "Basic", "Digest", "Basic" })
            {
                await http.ChallengeAsync(scheme);
            }
        });
    }

    internal sealed class KeyStore : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> _keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. _keys];

        public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(element);
    }
}
