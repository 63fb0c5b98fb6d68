using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Manual;

public class ExplorerExamples
{
    [Theory]
    [InlineData("Development", "/_tonic", 200)]
    [InlineData("Production", "/_tonic", 404)]
    [InlineData("Production", "/admin/routes", 401)]
    public async Task Mapping(string environment, string path, int status)
    {
        await using var app = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic();

                #region map-the-explorer
                rest.MapExplorer(); // at /_tonic, in Development only
                rest.MapExplorer("/admin/routes").RequireAuthorization(policy => policy.RequireRole("admin")); // in any environment
                #endregion
            },
            services => services.AddTonic().KeepKeysIn(new()).AddAuthentication()
                .AddBasic(basic => (basic.Realm, basic.Validate) = ("shop", _ => new(false))),
            environment);

        (await app.Send($"GET {path}")).Is(status);
    }
}
