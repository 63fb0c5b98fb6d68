using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Identity;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Manual;

public class AuthenticationExamples
{
    [Theory]
    [InlineData("ann", "secret", 200)]
    [InlineData("ann", "wrong", 401)]
    [InlineData("bob", "no such user", 401)]
    public async Task Basic(string user, string password, int status)
    {
        var hashes = new Dictionary<string, string> { ["ann"] = new PasswordHasher<string>().HashPassword("ann", "secret") };
        await using var app = await TestApp.StartKestrel(Map, services =>
        {
            services.AddTonic().KeepKeysIn(new());

            #region basic-authentication
            var hasher = new PasswordHasher<string>();
            var standIn = hasher.HashPassword("", "no such user"); // so that an unknown user takes as long as a known one
            services.AddAuthentication().AddBasic(o =>
            {
                o.Realm = "shop";
                o.Validate = c =>
                {
                    var known = hashes.TryGetValue(c.UserName, out var hash);
                    var result = hasher.VerifyHashedPassword(c.UserName, hash ?? standIn, c.Password);
                    c.Claims.Add(new Claim(ClaimTypes.Role, "customer"));
                    return new(known && result != PasswordVerificationResult.Failed);
                };
            });
            #endregion
        });

        (await app.Send("GET /me", Shop.BasicHeader($"{user}:{password}"))).Is(status);
    }

    [Fact]
    public Task Digest() => SignsIn(services =>
    {
        var passwords = new Dictionary<string, string> { ["ann"] = "secret" };

        #region digest-authentication
        services.AddAuthentication().AddDigest(o =>
        {
            o.Realm = "shop";
            o.FindPassword = c => new(passwords.GetValueOrDefault(c.UserName));
        });
        #endregion
    });

    [Fact]
    public Task Digest_with_hashes() => SignsIn(services =>
    {
        var hashes = new Dictionary<(string, HashAlgorithmName), string>();

        // When a password is set:
        hashes[("ann", HashAlgorithmName.SHA256)] = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes("ann:shop:secret")));

        services.AddAuthentication().AddDigest(o =>
        {
            o.Realm = "shop";
            o.FindHash = c => new(hashes.GetValueOrDefault((c.UserName, c.Algorithm)));
        });
    });

    [Theory]
    [InlineData("/staff/rota", null, 401)]
    [InlineData("/staff/rota", "ann:secret", 200)]
    [InlineData("/staff/hours", null, 200)]
    [InlineData("/staff/pay", "ann:secret", 403)]
    [InlineData("/staff/pay", "root:secret", 200)]
    public async Task Scopes(string path, string? pair, int status)
    {
        await using var running = await Shop.Start(services => services.AddTonic(), app =>
        {
            var rest = app.MapTonic();

            #region secure-a-scope
            var staff = rest.Mount("/staff").Secure("Digest", "Basic");
            staff.Get("/rota").To(() => "Mondays");
            staff.Get("/hours").AllowAnonymous().To(() => "9 to 5");
            staff.Get("/pay").RequireAuthorization(policy => policy.RequireRole("admin")).To(() => "enough");
            #endregion
        });

        (await running.Send($"GET {path}", pair is null ? [] : [Shop.BasicHeader(pair)])).Is(status);
    }

    private static void Map(WebApplication app)
    {
        var rest = app.MapTonic();

        #region require-a-user
        rest.Get("/me").Secure().To((ClaimsPrincipal user) => user.Identity!.Name);
        #endregion
    }

    private static async Task SignsIn(Action<IServiceCollection> add)
    {
        await using var app = await TestApp.StartKestrel(Map, services => add(services.AddTonic().KeepKeysIn(new())));
        var ann = new NetworkCredential("ann", "secret");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, Credentials = ann });

        Assert.Equal("ann", await client.GetStringAsync(new Uri(app.Client.BaseAddress!, "/me")));
    }
}
