using Microsoft.AspNetCore.Authorization;

namespace Tonic.Fluent.Tests.Invocation;

public sealed class ForwardTests
{
    [Fact]
    public async Task The_target_binds_its_own_parameters_and_the_headers_are_kept()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/:id").To((HttpResponse response) =>
        {
            response.Headers["X-Set"] = "1";
            return Respond.Forward<Target>().WithHeader("X-With", "2");
        }));

        (await app.Send("GET /7?times=2")).Is(200, "14").Has("X-Set", "1").Has("X-With", "2");
        (await app.Send("GET /7")).IsProblem(400, "times");
    }

    [Fact]
    public async Task An_app_without_AddTonic_can_forward()
    {
        await using var app = await TestApp.Start(web => web.MapGet("/{id}", () => Respond.Forward<Target>()));

        (await app.Send("GET /7?times=2")).Is(200, "14");
        (await app.Send("GET /7")).IsProblem(400, "times");
    }

    [Fact]
    public async Task After_works_on_what_the_target_returns()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/:id").After((_, value) => $"<{value}>").To(_ => Respond.Forward<Target>()));

        (await app.Send("GET /7?times=2")).Is(200, "<14>");
    }

    [Fact]
    public async Task A_guard_and_a_plain_endpoint_can_forward_too()
    {
        await using var app = await TestApp.Start(
            web =>
            {
                web.MapTonic().Delete("/guard").Before(_ => Respond.Forward<Target>()).To(() => "handler");
                web.MapGet("/plain/{id}", () => Respond.Forward<Target>());
            },
            services => services.AddTonic());

        (await app.Send("DELETE /guard")).Is(204);
        (await app.Send("GET /plain/3?times=3")).Is(200, "9");
    }

    [Fact]
    public async Task A_chain_may_be_16_long()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/:n").To((int n) => Respond.Forward(new Chain(n))));

        (await app.Send("GET /16")).Is(200, "end");
        Assert.Contains("more than 16 forwards", (await Assert.ThrowsAsync<InvalidOperationException>(() => app.Send("GET /17"))).Message);
    }

    [Theory]
    [InlineData("GET /class", "AuthorizeAttribute")]
    [InlineData("PUT /method", "RequirePreconditionAttribute")]
    public async Task A_forward_never_skips_an_attribute(string request, string attribute)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/class").To(_ => Respond.Forward<Guarded>());
            rest.Put("/method").To(_ => Respond.Forward<Target>());
        });

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.Send(request));

        Assert.Contains($"would skip its {attribute}", error.Message);
    }

    public class Target
    {
        public int Get(int id, int times) => id * times;

        [RequirePrecondition]
        public string Put() => "put";

        public void Delete()
        {
        }
    }

    [Authorize]
    public sealed class Guarded : Target;

    public sealed class Chain(int left) : IController
    {
        public ValueTask<IResult> ExecuteAsync(RestContext rest) =>
            new(left == 1 ? Respond.Ok("end") : Respond.Forward(new Chain(left - 1)));
    }
}
