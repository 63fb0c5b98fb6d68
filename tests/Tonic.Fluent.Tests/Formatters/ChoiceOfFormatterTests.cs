namespace Tonic.Fluent.Tests.Formatters;

public sealed class ChoiceOfFormatterTests
{
    [Theory]
    [InlineData("/number", "text/plain", "1.5")]
    [InlineData("/number", "application/vnd.shop+json", "1.5")]
    [InlineData("/number", "application/json", "1.5")]
    [InlineData("/address", "application/json", "last Uri")]
    public async Task The_last_formatter_that_can_do_the_job_is_used(string path, string type, string body)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Provides("application/json", "application/vnd.shop+json", "text/plain");
                rest.Get("/number").To(() => 1.5);
                rest.Get("/address").To(() => Respond.Ok(new Uri("urn:a")));
            },
            services => services.AddTonic(o => Array.ForEach(["first", "last"], name => o.Formatters.Add(new Addresses(name)))));

        (await app.Send($"GET {path}", $"Accept: {type}")).Is(200, body).Has("Content-Type", $"{type}; charset=utf-8");
    }

    [Fact]
    public async Task A_type_that_no_formatter_handles_stops_the_app()
    {
        var message = await TestApp.MistakeIn(rest =>
        {
            rest.Get("/a").Provides("text/csv").To(() => Task.FromResult((200, 1)));
            rest.Get("/b").Provides("text/html").To(() => TypedResults.Ok(1));
            rest.Get("/c").Provides("text/plain").To(() => new int[1]);
            rest.Post("/d").Accepts("text/csv").To((Body<int> body) => 1);
            rest.Get("/fine").Provides("text/csv").After((_, value) => $"{value}").To(() => 1);
        });

        Assert.Contains("GET /a: no formatter writes Int32 as text/csv.", message);
        Assert.Contains("GET /b: no formatter writes Int32 as text/html. Add one to TonicOptions.Formatters, or give the route a", message);
        Assert.Contains("GET /c: no formatter writes Int32[] as text/plain.", message);
        Assert.Contains("POST /d: no formatter reads Int32 from text/csv.", message);
        Assert.DoesNotContain("/fine", message);
    }

    [Fact]
    public async Task A_value_that_only_the_request_reveals_throws_with_the_remedy()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/a").Provides("text/csv").To(() => Respond.Ok(1)));

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.Send("GET /a"));

        Assert.StartsWith("GET /a: no formatter writes System.Int32 as text/csv. Add one", error.Message);
    }

    private sealed class Addresses(string name) : IFormatter
    {
        public bool CanWrite(string mediaType, Type type) => type == typeof(Uri);

        public Task WriteAsync(HttpResponse response, object value, Type declaredType) =>
            response.WriteAsync($"{name} {declaredType.Name}");
    }
}
