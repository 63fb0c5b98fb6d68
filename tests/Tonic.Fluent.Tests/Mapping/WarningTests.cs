using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Mapping;

public sealed class WarningTests
{
    [Theory]
    [InlineData("/users/:id", true)]
    [InlineData("/users/{user_id}", true)]
    [InlineData("/users/:usreId", true)]
    [InlineData("/users/:usrId", true)]
    [InlineData("/users/:userId", false)]
    [InlineData("/:tenant/users", false)]
    [InlineData("/:id/users/:userId", false)]
    public async Task A_value_that_nothing_takes_beside_a_required_parameter_of_nearly_its_name(string uri, bool warns)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get(uri).To((int userId) => userId);
            rest.Put(uri).To(([FromQuery] int userId) => userId);
            rest.Post(uri).To((int? userId) => userId);
        });

        Assert.Equal(warns ? 1 : 0, WarningsOf(app).Count);
        Assert.All(WarningsOf(app), warning =>
            Assert.Contains($"GET {uri}: nothing takes the URI's value", warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0)]
    public async Task A_form_route_without_antiforgery(bool hasMiddleware, int warnings)
    {
        await using var app = await TestApp.Start(
            web =>
            {
                var rest = web.MapGroup("/g").MapTonic();
                rest.Post("/form").Alias("/other").To(([FromForm] string name) => name);
                rest.Post("/open").DisableAntiforgery().To(([FromForm] string name) => name);
                if (hasMiddleware)
                {
                    web.UseAntiforgery();
                }
            },
            services => services.AddTonic().AddAntiforgery());

        Assert.Equal(warnings, WarningsOf(app).Count);
        Assert.All(WarningsOf(app), warning => Assert.Contains("POST /g/form: it reads a form", warning, StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_alias_that_lacks_a_value_in_a_notation_that_once_had_none()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/raw/{+path}").Alias("/raw").To((string path) => path));

        Assert.StartsWith("GET /raw: the handler requires path", Assert.Single(WarningsOf(app)), StringComparison.Ordinal);
    }

    private static List<string> WarningsOf(TestApp app) =>
    [
        .. app.Logs.Entries.Where(entry => entry.Level == LogLevel.Warning && entry.Category.StartsWith("Tonic", StringComparison.Ordinal))
            .Select(entry => entry.Message),
    ];
}
