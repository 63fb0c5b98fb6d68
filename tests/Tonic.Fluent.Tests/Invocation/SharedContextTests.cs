namespace Tonic.Fluent.Tests.Invocation;

/// <summary>A request has one <see cref="RestContext"/>, whoever asks for it.</summary>
public sealed class SharedContextTests
{
    [Theory]
    [InlineData("/thrown")]
    [InlineData("/status")]
    public async Task An_error_answer_gets_the_handlers_context(string path)
    {
        RestContext? handlers = null;
        await using var app = await TestApp.StartTonic(rest =>
        {
            var thrown = rest.Mount("/thrown").OnException<FormatException>((r, _) => Respond.Ok($"{r == handlers}"));
            thrown.Get("/").To(string (RestContext r) =>
            {
                handlers = r;
                throw new FormatException();
            });
            rest.Mount("/status").OnStatus(409, (r, _) => Respond.Ok($"{r == handlers}")).Get("/").To((RestContext r) =>
            {
                handlers = r;
                return Respond.Conflict();
            });
        });

        (await app.Send($"GET {path}")).Is(200, "True");
    }

    [Fact]
    public async Task A_service_gets_the_handlers_context()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To((Holder holder, RestContext r) => $"{holder.Rest == r}"),
            services => services.AddHttpContextAccessor().AddScoped<Holder>());

        (await app.Send("GET /")).Is(200, "True");
    }

    public sealed record Holder(RestContext Rest);
}
