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
            services.KeepKeysIn(new());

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

        #region digest-hashes
        // When a password is set:
        hashes[("ann", HashAlgorithmName.SHA256)] = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes("ann:shop:secret")));

        services.AddAuthentication().AddDigest(o =>
        {
            o.Realm = "shop";
            o.FindHash = c => new(hashes.GetValueOrDefault((c.UserName, c.Algorithm)));
        });
        #endregion
    });

    private static void Map(WebApplication app)
    {
        #region require-a-user
        app.MapGet("/me", (ClaimsPrincipal user) => user.Identity!.Name).RequireAuthorization();
        #endregion
    }

    private static async Task SignsIn(Action<IServiceCollection> add)
    {
        await using var app = await TestApp.StartKestrel(Map, services => add(services.KeepKeysIn(new())));
        var ann = new NetworkCredential("ann", "secret");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, Credentials = ann });

        Assert.Equal("ann", await client.GetStringAsync(new Uri(app.Client.BaseAddress!, "/me")));
    }
}
