using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;

namespace Tonic.Fluent.Tests.Routing;

public class RejectionSecurityTests
{
    private const string Ann = "Authorization: Basic YW5uOnB3";

    [Theory]
    [InlineData(false, "PATCH /secured", 401)]
    [InlineData(false, "OPTIONS /secured", 401)]
    [InlineData(false, "PATCH /secured", 405, Ann)]
    [InlineData(false, "PUT /secured", 403, Ann, "Accept: image/png")]
    [InlineData(false, "PATCH /admin-or-plain", 405)]
    [InlineData(false, "GET /admin-or-plain", 401, "Accept: image/png")]
    [InlineData(false, "PATCH /admin-or-anonymous", 405)]
    [InlineData(true, "PATCH /admin-or-anonymous", 405)]
    [InlineData(true, "PATCH /admin-or-plain", 401)]
    [InlineData(true, "PATCH /admin-or-plain", 403, Ann)]
    [InlineData(true, "PATCH /plain", 401)]
    [InlineData(true, "PATCH /plain", 405, Ann)]
    [InlineData(false, "GET /when", 401)]
    public async Task A_rejection_is_secured_like_its_routes(bool fallbackPolicy, string request, int status, params string[] headers)
    {
        var admin = new AuthorizationPolicyBuilder().RequireClaim(ClaimTypes.Role, "admin").Build();
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Provides("text/plain");
                rest.Get("/secured").Secure().To(() => "");
                rest.Put("/secured").RequireAuthorization(admin).To(() => "");
                rest.Get("/admin-or-plain").Alias("/admin-or-anonymous").RequireAuthorization(admin).To(() => "");
                rest.Put("/admin-or-plain").Alias("/plain").To(() => "");
                rest.Put("/admin-or-anonymous").AllowAnonymous().To(() => "");
                rest.Get("/when").When(_ => false, otherwise: 401).To(() => "");
            },
            services =>
            {
                services.AddAuthentication().AddBasic(o => (o.Realm, o.Validate) = ("shop", _ => new(true)));
                services.AddAuthorization(o => o.FallbackPolicy = fallbackPolicy ? o.DefaultPolicy : null);
            });

        var answer = (await app.Send(request, headers)).Is(status);

        Assert.Equal(status == 401, answer["WWW-Authenticate"]?.StartsWith("Basic ", StringComparison.Ordinal) == true);
        Assert.Equal(status == 405, answer["Allow"] is not null);
    }
}
