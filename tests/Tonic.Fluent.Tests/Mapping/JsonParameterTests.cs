namespace Tonic.Fluent.Tests.Mapping;

public class JsonParameterTests
{
    [Theory]
    [InlineData("application/xml")]
    [InlineData("application/x-www-form-urlencoded")]
    public async Task A_route_that_accepts_no_JSON_cannot_bind_it(string accepts) => Assert.Equal(
        "POST /drafts: draft is read from JSON only, which Accepts rules out. "
        + "Take a Body<Draft>, mark it [FromForm], or accept application/json.",
        await TestApp.MistakeIn(rest => rest.Post("/drafts").Accepts(accepts).To((Draft draft) => draft)));

    [Theory]
    [InlineData("application/*")]
    [InlineData("application/vnd.draft+json")]
    public async Task One_type_that_may_be_JSON_is_enough(string accepts)
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Post("/drafts").Accepts("text/xml", accepts).To((Draft draft) => draft.Title));

        (await app.SendText("POST /drafts", """{"title":"a"}""", "Content-Type: application/vnd.draft+json")).Is(200, "a");
    }

    public record Draft(string Title);
}
