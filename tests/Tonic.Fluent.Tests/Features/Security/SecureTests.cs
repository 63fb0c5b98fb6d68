using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Features.Security;

public class SecureTests
{
    [Theory]
    [InlineData("/default", null, 401, "shop")]
    [InlineData("/default", "ann", 200, null)]
    [InlineData("/default", "sam", 401, "shop")]
    [InlineData("/staff/rota", "ann", 401, "staff")]
    [InlineData("/staff/rota", "sam", 200, null)]
    [InlineData("/staff/nearest", "sam", 401, "shop")]
    [InlineData("/staff/nearest", "ann", 200, null)]
    [InlineData("/staff/open", null, 200, null)]
    [InlineData("/staff/class", "sam", 401, "shop")]
    [InlineData("/staff/class", "ann", 200, null)]
    [InlineData("/staff/class/open", null, 200, null)]
    [InlineData("/either", null, 401, "shop staff")]
    [InlineData("/either", "ann", 200, null)]
    [InlineData("/either", "sam", 200, null)]
    [InlineData("/role", "ann", 403, null)]
    public async Task The_nearest_Secure_names_the_schemes(string path, string? user, int status, string? realms)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/default").Secure().To((ClaimsPrincipal user) => user.Identity!.Name);
                rest.Get("/either").Secure("Basic", "Staff").To(() => "x");
                rest.Get("/role").Secure().RequireAuthorization(policy => policy.RequireRole("admin")).To(() => "x");
                var staff = rest.Mount("/staff");
                staff.Get("/rota").To(() => "x");
                staff.Get("/nearest").Secure().To(() => "x");
                staff.Get("/open").AllowAnonymous().To(() => "x");
                staff.MapResource<Guarded>();
                staff.Secure("Staff");
            },
            services => AddSchemes(services, "Basic"));

        var answer = await app.Send($"GET {path}", user is null ? [] : [Shop.BasicHeader($"{user}:secret")]);

        var challenges = realms?.Split(' ').Select(realm => $"Basic realm=\"{realm}\", charset=\"UTF-8\"");
        answer.Is(status).Has("WWW-Authenticate", challenges is null ? null : string.Join(", ", challenges));
    }

    [Fact]
    public async Task A_stranger_learns_nothing_from_refusals_binding_or_preconditions()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/doc/:id").Secure().ETag(_ => "1").To((int id) => "x"), services => AddSchemes(services, "Basic"));

        (await app.Send("GET /doc/text")).Is(401);
        (await app.Send("PUT /doc/1")).Is(401);
        (await app.Send("GET /doc/1", "If-None-Match: \"1\"")).Is(401).Has("ETag", null);
    }

    [Theory]
    [InlineData("/inherited", null, 401)]
    [InlineData("/inherited", "ann", 200)]
    [InlineData("/admin", "ann", 403)]
    [InlineData("/constructor", "ann", 401)]
    public async Task A_base_class_or_a_constructor_secures_a_resource(string path, string? user, int status)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.MapResource<Inherited>();
                rest.MapResource<Admin>();
                rest.MapResource<Refusing>();
            },
            services => AddSchemes(services, "Basic"));

        (await app.Send($"GET {path}", user is null ? [] : [Shop.BasicHeader($"{user}:secret")]))
            .Is(status).Has("WWW-Authenticate", status == 401 ? "Basic realm=\"shop\", charset=\"UTF-8\"" : null);
    }

    [Theory]
    [InlineData("anonymous scope", "GET /a: Secure does nothing under an AllowAnonymous")]
    [InlineData("anonymous scope of a class", "GET /class: Secure does nothing under an AllowAnonymous")]
    [InlineData("unknown scheme", "GET /a: Secure names the scheme \"Stuff\", which is not registered.")]
    [InlineData("no default", "GET /a: Secure() uses the default scheme, and the app has none.")]
    public async Task A_Secure_that_cannot_work_stops_the_app(string mistake, string expected)
    {
        var message = await TestApp.MistakeIn(
            rest => _ = mistake switch
            {
                "anonymous scope" => rest.AllowAnonymous().Get("/a").Secure("Basic").To(() => "x"),
                "anonymous scope of a class" => rest.MapResource<Guarded>().AllowAnonymous(),
                "unknown scheme" => rest.Get("/a").Secure("Basic", "Stuff").To(() => "x"),
                _ => (object)rest.Get("/a").Secure().To(() => "x"),
            },
            services => AddSchemes(services, defaultScheme: null));

        Assert.Contains(expected, message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Missing_services_stop_the_app()
    {
        static void Map(RestBuilder rest) => rest.Get("/a").Secure().To(() => "x");

        Assert.Contains("AddAuthentication()", await TestApp.MistakeIn(Map), StringComparison.Ordinal);
        Assert.Contains(
            "AddAuthorization()",
            await TestApp.MistakeIn(Map, services => services.KeepKeysIn(new()).AddAuthentication().AddCookie()),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_default_policy_may_name_the_scheme()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/a").Secure().To(() => "x"),
            services => AddSchemes(services, defaultScheme: null).AddAuthorizationBuilder()
                .SetDefaultPolicy(new AuthorizationPolicyBuilder("Staff").RequireAuthenticatedUser().Build()));

        (await app.Send("GET /a", Shop.BasicHeader("sam:secret"))).Is(200);
    }

    private static IServiceCollection AddSchemes(IServiceCollection services, string? defaultScheme) =>
        services.KeepKeysIn(new()).AddAuthentication(o => o.DefaultScheme = defaultScheme)
            .AddBasic(o => (o.Realm, o.Validate) = ("shop", c => new(c.UserName == "ann")))
            .AddBasic("Staff", o => (o.Realm, o.Validate) = ("staff", c => new(c.UserName == "sam"))).Services;

    [Uri("/class"), Secure("Basic")]
    public class Guarded
    {
        public string Get() => "x";

        [Method("GET"), Uri("/class/open"), AllowAnonymous]
        public string Open() => "x";
    }

    [Uri("/inherited")]
    public class Inherited : Guarded;

    [Uri("/admin"), Authorize(Roles = "admin")]
    public class Admin : Guarded;

    [Uri("/constructor")]
    public class Refusing : Guarded
    {
        public Refusing() => throw new RestException(401);
    }
}
