using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Explorer;

public class AccessTests
{
    private const string Ann = "Authorization: Basic YW5uOnNlY3JldA==";

    [Theory]
    [InlineData("Development", "/_tonic", 200, 200)]
    [InlineData("Production", "/_tonic", 404, 404)]
    [InlineData("Staging", "/_tonic?format=json&path=/", 404, 404)]
    [InlineData("Production", "/own", 401, 200)]
    [InlineData("Production", "/scope/_tonic", 401, 200)]
    [InlineData("Development", "/scope/_tonic", 401, 200)]
    [InlineData("Production", "/scope/anonymous", 404, 404)]
    [InlineData("Production", "/group/_tonic", 401, 200)]
    [InlineData("Production", "/role", 401, 403)]
    [InlineData("Development", "/guarded/_tonic", 403, 403)]
    public async Task OutsideDevelopmentItNeedsAuthorization(string environment, string path, int anonymous, int user)
    {
        await using var app = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic();
                rest.MapExplorer();
                rest.MapExplorer("/own").RequireAuthorization();
                rest.MapExplorer("/role").RequireAuthorization(policy => policy.RequireRole("admin"));
                var scope = rest.Mount("/scope");
                scope.MapExplorer();
                scope.MapExplorer("/anonymous").AllowAnonymous();
                scope.Secure();
                rest.Mount("/guarded").Before(_ => Respond.Forbidden()).MapExplorer();
                app.MapGroup("/group").RequireAuthorization().MapTonic().MapExplorer();
            },
            services => services.AddTonic().KeepKeysIn(new()).AddAuthentication().AddBasic(basic =>
            {
                basic.Realm = "zoo";
                basic.Validate = login => new(login.Password == "secret");
            }),
            environment);

        (await app.Send($"GET {path}")).Is(anonymous);
        (await app.Send($"GET {path}", Ann)).Is(user);
    }

    [Theory]
    [InlineData("GET")]
    [InlineData("HEAD")]
    [InlineData("POST")]
    [InlineData("OPTIONS")]
    public async Task AClosedExplorerIsLikeNoRouteAtAll(string method)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.MapExplorer();
            rest.Mount("/guarded").Before(_ => Respond.Forbidden()).MapExplorer();
            rest.Mount("/pages").MapExplorer();
            rest.Get("/pages/:name").To((string name) => "page");
        });

        foreach (var folder in new[] { "", "/guarded", "/pages" })
        {
            var other = await app.Send($"{method} {folder}/_other");
            var explorer = (await app.Send($"{method} {folder}/_tonic")).Is(other.Status).Has("Allow", other["Allow"]);
            explorer.Has("Content-Type", other["Content-Type"]);
        }
    }

    [Theory]
    [InlineData("/base/v1/api/pets/7")]
    [InlineData("/v1/api/pets/7")]
    public async Task ItWorksUnderAPathBaseAGroupAndAMountWhateverTheirConditions(string typed)
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.UsePathBase("/base");
                app.UseRouting();
                var api = app.MapGroup("/v1").MapTonic().Mount("/api").Provides("text/csv").Lang("de").Cache(60).ETag(_ => "1");
                api.Get("/pets/:id").To((int id) => "");
                api.MapExplorer();
            },
            services => services.AddTonic(),
            Environments.Development);

        var page = await app.Send("GET /base/v1/api/_tonic", "Accept: text/html", "Accept-Language: en");
        var json = await app.Send(Zoo.Asking($"GET {typed}", explorer: "/base/v1/api/_tonic"));

        page.Is(200).Has("Content-Type", "text/html; charset=utf-8").Has("Cache-Control", "no-store").Has("ETag", null);
        Assert.StartsWith("GET /v1/api/pets/:id serves it.", (string?)json.Json["explanation"]!["summary"]);
    }
}
