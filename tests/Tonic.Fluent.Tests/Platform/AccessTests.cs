using System.Security.Claims;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Platform;

/// <summary>The middleware that decides who may call a route.</summary>
public class AccessTests
{
    private const string Origin = "Origin: https://shop.example";
    private const string AllowOrigin = "Access-Control-Allow-Origin";
    private static readonly string Ann = Shop.BasicHeader("ann:x");
    private static readonly string Root = Shop.BasicHeader("root:x");

    [Theory, BothWays]
    public async Task Cors_answers_the_preflight_by_the_policy_of_the_method_asked_about(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseCors().UseAuthentication().UseAuthorization();
                way.Map(app, "PUT /items/{id}", () => "put").RequireCors("shop").RequireAuthorization();
                way.Map(app, "DELETE /items/{id}", () => "deleted");
                way.Map(app, "POST /items/{id}", [EnableCors("shop")] () => "posted");
            },
            services => AddUsers(services).AddCors(o => o.AddPolicy("shop", p => p.WithOrigins("https://shop.example").AllowAnyMethod())));

        (await app.Send("OPTIONS /items/1", Origin, "Access-Control-Request-Method: PUT")).Is(204).Has(AllowOrigin, "https://shop.example");
        (await app.Send("OPTIONS /items/1", "Origin: https://other.example", "Access-Control-Request-Method: PUT")).Has(AllowOrigin, null);
        (await app.Send("OPTIONS /items/1", Origin, "Access-Control-Request-Method: DELETE")).Has(AllowOrigin, null);
        (await app.Send("PUT /items/1", Origin, Ann)).Is(200, "put").Has(AllowOrigin, "https://shop.example");
        (await app.Send("PUT /items/1", Origin)).Is(401).Has(AllowOrigin, "https://shop.example");
        (await app.Send("POST /items/1", Origin)).Is(200).Has(AllowOrigin, "https://shop.example");
        (await app.Send("DELETE /items/1", Origin)).Is(200).Has(AllowOrigin, null);
    }

    [Theory, BothWays]
    public async Task The_default_cors_policy_applies_unless_a_route_disables_it(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseCors();
                way.Map(app, "PUT /open", () => "put");
                way.Map(app, "PUT /closed", [DisableCors] () => "put");
            },
            services => services.AddCors(o => o.AddDefaultPolicy(policy => policy.AllowAnyOrigin().AllowAnyMethod())));

        (await app.Send("OPTIONS /open", Origin, "Access-Control-Request-Method: PUT")).Is(204).Has(AllowOrigin, "*");
        (await app.Send("OPTIONS /closed", Origin, "Access-Control-Request-Method: PUT")).Has(AllowOrigin, null);
        (await app.Send("PUT /closed", Origin)).Is(200).Has(AllowOrigin, null);
    }

    [Theory]
    [InlineData("DELETE", "X-None: 1", 405)]
    [InlineData("POST", "Content-Type: text/csv", 415)]
    [InlineData("POST", "Accept: image/png", 406)]
    [InlineData("POST", "X-Old: 1", 410)]
    public async Task A_browser_can_read_a_refusal(string method, string header, int status)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseCors();
                app.MapTonic().RequireCors(policy => policy.AllowAnyOrigin()).Post("/items/([0-9]+)").Accepts("application/json")
                    .Provides("text/plain").When(r => !r.Http.Request.Headers.ContainsKey("X-Old"), 410).To(() => "ok");
            },
            services => services.AddCors());

        (await app.SendText($"{method} /items/1", status == 415 ? "a" : "", Origin, header)).IsProblem(status).Has(AllowOrigin, "*");
    }

    [Theory, BothWays]
    public async Task Authorization_policies_and_the_fallback_policy_apply(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                way.Map(app, "GET /policy", () => "in").RequireAuthorization("admins");
                way.Map(app, "GET /attribute", [Authorize(Roles = "admin")] () => "in");
                way.Map(app, "GET /fallback", (ClaimsPrincipal user) => user.Identity!.Name);
                way.Map(app, "GET /open", () => "in").AllowAnonymous();
            },
            services => AddUsers(services).AddAuthorizationBuilder().AddPolicy("admins", policy => policy.RequireRole("admin"))
                .AddFallbackPolicy("users", policy => policy.RequireAuthenticatedUser()));

        foreach (var request in new[] { "GET /policy", "GET /attribute" })
        {
            Assert.NotNull((await app.Send(request)).Is(401)["WWW-Authenticate"]);
            (await app.Send(request, Ann)).Is(403);
            (await app.Send(request, Root)).Is(200, "in");
        }

        (await app.Send("GET /fallback")).Is(401);
        (await app.Send("GET /fallback", Ann)).Is(200, "ann");
        (await app.Send("POST /fallback")).Is(401);
        (await app.Send("POST /fallback", Ann)).Is(405);
        (await app.Send("GET /open")).Is(200, "in");
        (await app.Send("POST /open")).Is(way == Way.Tonic ? 405 : 401);
    }

    [Theory, BothWays]
    public async Task A_form_needs_its_antiforgery_token(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseAntiforgery();
                way.Map(app, "GET /token", (HttpContext http, IAntiforgery tokens) => tokens.GetAndStoreTokens(http).RequestToken);
                way.Map(app, "POST /form", ([FromForm] string name) => name);
                way.Map(app, "POST /file", (IFormFile file) => file.FileName);
                way.Map(app, "POST /open", ([FromForm] string name) => name).DisableAntiforgery();
            },
            services => services.KeepKeysIn(new()).AddAntiforgery());
        const string Form = "Content-Type: application/x-www-form-urlencoded";
        var token = await app.Send("GET /token");
        var cookie = $"Cookie: {token["Set-Cookie"]!.Split(';')[0]}";
        MultipartFormDataContent File() => new() { { new StringContent("text"), "file", "a.txt" } };

        (await app.SendText("POST /form", $"name=Zo%C3%AB&__RequestVerificationToken={token.Body}", Form, cookie)).Is(200, "Zoë");
        (await app.SendText("POST /form", "name=ann", Form, cookie)).Is(400);
        (await app.SendContent("POST /file", File(), cookie, $"RequestVerificationToken: {token.Body}")).Is(200, "a.txt");
        (await app.SendContent("POST /file", File(), cookie)).Is(400);
        (await app.SendText("POST /open", "name=ann", Form)).Is(200, "ann");
    }

    [Theory, BothWays]
    public async Task A_form_is_not_served_without_the_antiforgery_middleware(Way way)
    {
        await using var app = await Ways.Start(app => way.Map(app, "POST /", ([FromForm] string name) => name));

        var error = await Assert.ThrowsAsync<InvalidOperationException>(
            () => app.SendText("POST /", "name=a", "Content-Type: application/x-www-form-urlencoded"));
        Assert.Contains("UseAntiforgery", error.Message, StringComparison.Ordinal);
    }

    [Theory, BothWays]
    public async Task RequireHost_hides_a_route_and_tells_routes_apart(Way way)
    {
        await using var app = await Ways.Start(app =>
        {
            way.Map(app, "GET /home", () => "a").RequireHost("a.example");
            way.Map(app, "GET /home", () => "b").RequireHost("*.b.example", "*:8080");
        });

        (await app.Send("GET /home", "Host: a.example")).Is(200, "a");
        (await app.Send("GET /home", "Host: www.b.example")).Is(200, "b");
        (await app.Send("GET /home", "Host: c.example:8080")).Is(200, "b");
        (await app.Send("GET /home", "Host: c.example")).Is(404);
    }

    [Fact]
    public async Task RequireHost_holds_for_regex_routes_suffixes_and_refusals()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.RequireHost("a.example").Get("/n/([0-9]+)/(.+)").Provides("text/plain").WithExtensions().To(() => "a"));

        (await app.Send("GET /n/1/x.txt", "Host: a.example")).Is(200, "a");
        (await app.Send("POST /n/1/x", "Host: a.example")).Is(405);
        (await app.Send("GET /n/1/x.txt", "Host: b.example")).Is(404);
        (await app.Send("POST /n/1/x", "Host: b.example")).Is(404);
    }

    private static IServiceCollection AddUsers(IServiceCollection services) => services.KeepKeysIn(new()).AddAuthentication().AddBasic(o =>
    {
        o.Realm = "shop";
        o.Validate = c =>
        {
            c.Claims.Add(new(ClaimTypes.Role, c.UserName == "root" ? "admin" : "customer"));
            return new(true);
        };
    }).Services;
}
