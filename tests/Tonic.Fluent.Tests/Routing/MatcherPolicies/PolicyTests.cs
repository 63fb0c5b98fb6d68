namespace Tonic.Fluent.Tests.Routing;

public class PolicyTests
{
    [Theory]
    [InlineData("close", 403)]
    [InlineData("swap", 200)]
    [InlineData("remove", 200)]
    [InlineData("revalue", 200)]
    [InlineData("pick", 200)]
    [InlineData("wrap", 200)]
    [InlineData("red", 200)]
    [InlineData("staff", 404)]
    [InlineData("gone", 410)]
    public async Task A_policy_does_to_a_route_what_it_does_under_MapGet(string mark, int status)
    {
        Task<TestApp> Start(Func<WebApplication, string, string, Delegate, IEndpointConventionBuilder> map) => TestApp.Start(
            app =>
            {
                map(app, "GET", "/a/{id:int}", (string id) => $"marked {id}").WithMetadata(mark);
                map(app, "GET", "/a/{id}", (string id) => $"general {id}");
                map(app, "PUT", "/a/{id}", (string id) => $"put {id}");
                map(app, "GET", "/b/{id}.{ext}", (string id) => $"complex {id}").WithMetadata(mark);
                map(app, "GET", "/c/{id}", (string id) => $"beside {id}").WithMetadata(mark);
                app.MapGet("/c/{**id}", (string id) => $"minimal {id}");
            },
            services => services.AddMarkPolicies());

        await using var minimal = await Start((app, method, uri, handler) => app.MapMethods(uri, [method], handler));
        await using var tonic = await Start((app, method, uri, handler) => app.MapTonic().Map(method, uri).To(handler));

        (await tonic.Send("GET /a/1")).Is(status);
        foreach (var request in new[] { "GET /a/1", "GET /a/x", "PUT /a/1", "DELETE /a/1", "GET /b/1.x", "GET /c/1", "GET /c/1/2" })
        {
            foreach (var headers in new string[][] { [], ["X-Staff: 1", "X-Team: red"] })
            {
                var expected = Summary(await minimal.Send(request, headers));

                Assert.Equal((request, expected), (request, Summary(await tonic.Send(request, headers))));
            }
        }
    }

    [Theory]
    [InlineData("close", 403)]
    [InlineData("staff", 404)]
    [InlineData("red", 404)]
    public async Task No_way_to_a_route_gets_past_a_policy(string mark, int status)
    {
        await using var app = await Start(rest =>
        {
            rest.Get("/users").Alias("/r/([a-z]+)/*rest").Provides("text/plain").WithExtensions().To(() => "secret").WithMetadata(mark);
            rest.Get("/open").Provides("text/plain").WithExtensions().To(() => "open");
        });

        foreach (var request in new[] { "GET /users", "HEAD /users", "head /users", "GET /users.txt", "GET /r/a/b/c", "GET /r/a/b.txt" })
        {
            (await app.Send(request)).Is(status);
        }

        (await app.Send("GET /open.txt")).Is(200, "open");
    }

    [Theory]
    [InlineData("swap")]
    [InlineData("pick")]
    [InlineData("wrap")]
    public async Task A_route_that_a_policy_picks_or_replaces_keeps_its_conditions(string mark)
    {
        await using var app = await Start(rest =>
            rest.Get("/a").When(r => r.Http.Request.Query.Count > 0, 403).Provides("text/plain").To(() => "a").WithMetadata(mark));

        (await app.Send("GET /a?in")).Is(200);
        (await app.Send("GET /a")).Is(403);
        (await app.Send("GET /a?in", "Accept: image/png")).Is(406);
        (await app.Send("POST /a?in")).Is(405).Has("Allow", "GET, HEAD, OPTIONS");
    }

    [Theory]
    [InlineData("swap")]
    [InlineData("wrap")]
    public async Task A_replaced_route_takes_content_of_unknown_length_only_if_it_accepts_it(string mark)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/a").Accepts("text/csv").To(() => "a").WithMetadata(mark),
            services => services.AddMarkPolicies(),
            kestrel: true);
        app.Client.DefaultRequestHeaders.TransferEncodingChunked = true;
        using var text = new StringContent("text");
        using var nothing = new StringContent("");

        using var withText = await app.Client.PostAsync("/a", text);
        using var withNothing = await app.Client.PostAsync("/a", nothing);

        Assert.Equal(415, (int)withText.StatusCode);
        Assert.Equal(200, (int)withNothing.StatusCode);
    }

    [Theory]
    [InlineData("only 7", "/a/7.txt", 200, "7")]
    [InlineData("only 7", "/b/7.txt", 404, null)]
    [InlineData("shout", "/a/7.txt", 200, "7!")]
    [InlineData("shout", "/b/7.txt", 200, "7.txt!")]
    public async Task A_policy_judges_the_values_that_the_handler_gets(string mark, string path, int status, string? body)
    {
        await using var app = await Start(rest =>
        {
            rest.Get("/a/:id").Alias("/b/:id").Provides("text/plain").WithExtensions().To((string id) => id).WithMetadata(mark);
            rest.Get("/b/7").To(() => "keeps the suffix on");
        });

        (await app.Send($"GET {path}")).Is(status, body);
    }

    [Fact]
    public async Task A_wrapped_route_answers_with_what_was_negotiated()
    {
        await using var app = await Start(rest =>
            rest.Get("/a").Provides("text/plain", "text/csv").To((RestContext r) => r.MediaType).WithMetadata("wrap"));

        (await app.Send("GET /a", "Accept: text/csv")).Is(200, "text/csv").Has("X-Wrapped", "yes").Has("Vary", "Accept");
    }

    [Fact]
    public async Task Routes_that_a_policy_tells_apart_are_no_mistake_and_share_no_Allow()
    {
        await using var app = await Start(rest =>
        {
            rest.Get("/a").To(() => "red").WithMetadata("red");
            rest.Get("/a").To(() => "blue").WithMetadata("blue");
            rest.Delete("/a").To(() => { }).WithMetadata("blue");
            rest.Put("/a").To(() => Respond.MethodNotAllowed()).WithMetadata("red");
        });

        (await app.Send("GET /a", "X-Team: red")).Is(200, "red");
        (await app.Send("GET /a", "X-Team: blue")).Is(200, "blue");
        (await app.Send("OPTIONS /a", "X-Team: blue")).Is(204).Has("Allow", "GET, HEAD, DELETE, OPTIONS");
        (await app.Send("DELETE /a", "X-Team: red")).Is(405).Has("Allow", "GET, HEAD, PUT, OPTIONS");
        (await app.Send("PUT /a", "X-Team: red")).Is(405).Has("Allow", "GET, HEAD, OPTIONS");
        (await app.Send("OPTIONS /a")).Is(404);
    }

    [Fact]
    public async Task Routes_that_look_the_same_to_every_policy_are_still_a_mistake() => Assert.Contains(
        "can never be chosen",
        await TestApp.MistakeIn(
            rest =>
            {
                rest.Get("/a").To(() => "one").WithMetadata("red");
                rest.Get("/a").To(() => "two").WithMetadata("red");
            },
            services => services.AddMarkPolicies()));

    [Fact]
    public async Task A_route_for_one_host_comes_before_its_equal_for_all()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/a").To(() => "all");
            rest.Get("/a").RequireHost("shop.test").To(() => "shop");
            rest.Get("/docs/secret").RequireHost("shop.test").To(() => "secret");
            rest.Get("/docs/:name").Provides("text/plain").WithExtensions().To((string name) => name);
        });

        (await app.Send("GET /a", "Host: shop.test")).Is(200, "shop");
        (await app.Send("GET /a")).Is(200, "all");
        (await app.Send("GET /docs/secret.txt", "Host: shop.test")).Is(200, "secret.txt");
        (await app.Send("GET /docs/secret.txt")).Is(200, "secret");
    }

    [Fact]
    public async Task An_asynchronous_policy_holds_no_thread()
    {
        var policyMayGoOn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var app = await TestApp.Start(
            app =>
            {
                // If routing waited for the policy in place, the call would never return to let it go on.
                app.Use((http, next) =>
                {
                    var routing = next(http);
                    policyMayGoOn.SetResult();
                    return routing;
                });
                app.UseRouting();
                app.MapTonic().Get("/a").To(() => "red").WithMetadata("red");
            },
            services => services.AddMarkPolicies().AddSingleton(policyMayGoOn));

        (await app.Send("GET /a", "X-Team: red")).Is(200, "red");
    }

    private static string Summary(Answer answer) => $"{answer.Status} {answer["X-Wrapped"]} {(answer.Status == 405 ? "" : answer.Body)}";

    private static Task<TestApp> Start(Action<RestBuilder> map) => TestApp.StartTonic(map, services => services.AddMarkPolicies());
}
