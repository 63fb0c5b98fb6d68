using System.Text.Json.Nodes;

namespace Tonic.Fluent.Tests.Manual;

public sealed class ErrorExamples
{
    [Fact]
    public async Task An_error_is_returned_or_thrown()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region error-own
            rest.Get("/seats/:row").To((int row) => row switch
            {
                < 1 => Respond.BadRequest("Rows start at 1."),
                13 => throw new RestException(410, "Row 13 was taken out."),
                _ => Respond.Ok(new { row }),
            });
            #endregion
        });

        (await app.Send("GET /seats/0")).IsProblem(400, "Rows start at 1.");
        (await app.Send("GET /seats/13")).IsProblem(410, "Row 13 was taken out.");
        Assert.Equal("\"front\" is not a valid value for row.", (string)(await app.Send("GET /seats/front")).IsProblem(400).Json["detail"]);
    }

    [Fact]
    public async Task One_answer_lists_the_faults_of_the_query_and_the_body()
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Post("/parcels").To((int copies, BodyExamples.Parcel parcel) => parcel));
        var shown = JsonNode.Parse(PageTests.Read("docs/errors.md").Split("```json")[1].Split("```")[0]).AsObject();

        var answer = await app.SendText(
            "POST /parcels?copies=x", """{"weight":"heavy","due":"soon","labels":["fragile",7]}""", "Content-Type: application/json");

        var sent = answer.IsProblem(400).Json;
        Assert.All(shown, member => Assert.Equal(member.Value.ToJsonString(), sent[member.Key].ToJsonString()));
    }

    [Fact]
    public async Task A_scope_gives_its_own_answers()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region error-scope
            var shop = rest.Mount("/shop")
                .OnStatus(404, (r, _) => Respond.Status(404, new { missing = r.Http.Request.Path.Value }))
                .OnException<TimeoutException>((_, _) => Respond.Status(503).WithHeader("Retry-After", "5"));
            #endregion
            shop.Get("/slow").To(string () => throw new TimeoutException());
        });

        (await app.Send("GET /shop/nothing")).Is(404, """{"missing":"/shop/nothing"}""");
        (await app.Send("GET /shop/slow")).IsProblem(503).Has("Retry-After", "5");
    }
}
