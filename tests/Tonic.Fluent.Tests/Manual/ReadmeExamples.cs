using Microsoft.AspNetCore.TestHost;
using Tonic.Fluent.Tests.Sample;

namespace Tonic.Fluent.Tests.Manual;

public class ReadmeExamples
{
    [Fact]
    public async Task The_headline_route_comes_with_the_rest_of_HTTP()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseTestServer();

        #region headline
        builder.Services.AddTonic();
        var app = builder.Build();
        var rest = app.MapTonic();

        rest.Map("GET", "/users/:id").Accepts("application/json").To<UserController>();
        #endregion

        await using (app)
        {
            await app.StartAsync();
            using var client = app.GetTestClient();
            (await Answer.To(client, "GET /users/7", null)).Is(200, """{"id":7,"name":"Ann"}""");
            (await Answer.To(client, "GET /users/8", null)).IsProblem(404);
            (await Answer.To(client, "GET /users/x", null)).IsProblem(400, "\"x\" is not a valid value for id.");
            (await Answer.To(client, "GET /users/7", null, "Accept: text/html")).IsProblem(406, "application/json");
            (await Answer.To(client, "HEAD /users/7", null)).Is(200, "").Has("Content-Length", "21");
            (await Answer.To(client, "OPTIONS /users/7", null)).Is(204).Has("Allow", "GET, HEAD, OPTIONS");
            (await Answer.To(client, "PUT /users/7", null)).IsProblem(405).Has("Allow", "GET, HEAD, OPTIONS");
        }
    }

    [Fact]
    public async Task The_sample_answers_as_shown()
    {
        const string ShownVersion = "a2ce9ccdf40848929e76b2b0e931c75a";
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting);
        var created = (await store.SendJson("PUT /objects/ada", """{"name":"Ada","born":1815}""")).Is(201);
        var version = created["ETag"]!.Trim('"');

        var exchanges = ShownExchange.In("README.md", "## What you get for free");

        Assert.Equal(4, exchanges.Count);
        foreach (var (command, output) in exchanges)
        {
            var exchange = new ShownExchange(command.Replace(ShownVersion, version), output.Replace(ShownVersion, version));
            await exchange.AssertTrueOf(store.SendContent);
        }
    }

    #region headline-controller
    public record User(int Id, string Name);

    public class UserController
    {
        public User? Get(int id) => id == 7 ? new User(id, "Ann") : null; // null is a 404
    }
    #endregion
}
