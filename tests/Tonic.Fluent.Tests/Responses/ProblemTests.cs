using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Responses;

public sealed class ProblemTests
{
    [Theory]
    [InlineData("GET /null", 404)]
    [InlineData("GET /result", 409)]
    [InlineData("GET /thrown", 410)]
    [InlineData("GET /bound/x", 400)]
    [InlineData("POST /null", 405)]
    [InlineData("GET /shared", 422)]
    [InlineData("GET /ours/null", 404)]
    [InlineData("GET /theirs/null", 404)]
    public async Task Every_problem_is_customized_once(string request, int status)
    {
        var shared = Respond.Status(422, new ProblemDetails());
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/null").To(string () => null);
                rest.Get("/result").To(() => Respond.Conflict());
                rest.Get("/thrown").To(string () => throw new RestException(410, "Gone.", new IOException("secret")));
                rest.Get("/bound/:id").To((int id) => id);
                rest.Get("/shared").To(() => shared);
                rest.Mount("/ours").OnStatus(404, (_, problem) => Respond.Status(404, problem)).Get("/null").To(string () => null);
                rest.Mount("/theirs").OnStatus(404, (_, problem) => Results.Problem(problem)).Get("/null").To(string () => null);
            },
            services => services.AddProblemDetails(o => o.CustomizeProblemDetails = c => c.ProblemDetails.Extensions.Add("node", 3)));

        foreach (var answer in new[] { await app.Send(request), await app.Send(request) })
        {
            Assert.Equal(3, (int)answer.IsProblem(status).Json["node"]);
            Assert.NotNull(answer.Json["traceId"]);
            Assert.DoesNotContain("secret", answer.Body);
        }
    }

    [Fact]
    public async Task The_apps_own_problem_keeps_its_members_under_any_naming_policy()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/own")
                    .To(() => (402, new OutOfCredit { Type = "/credit", Title = "Pay", Balance = 3, Extensions = { ["x"] = 1 } }));
                rest.Get("/invalid")
                    .To(() => (400, new ValidationProblemDetails { Type = "/t", Title = "Bad", Errors = { ["A"] = ["b"] } }));
            },
            services => services.ConfigureHttpJsonOptions(json => json.SerializerOptions.PropertyNamingPolicy = null));

        (await app.Send("GET /own")).IsProblem(402).Is(402, """{"type":"/credit","title":"Pay","status":402,"Balance":3,"x":1}""");
        (await app.Send("GET /invalid")).Is(400, """{"type":"/t","title":"Bad","status":400,"errors":{"A":["b"]}}""");
    }

    [Fact]
    public async Task A_problem_drops_the_headers_of_the_body_that_it_replaces()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").Lang("fr").To((HttpResponse response) =>
        {
            (response.ContentLength, response.Headers.ContentEncoding, response.Headers.ContentDisposition) = (5, "gzip", "attachment");
            response.Headers.RetryAfter = "5";
            throw new RestException(503);
        }));

        (await app.Send("GET /")).IsProblem(503)
            .Has("Content-Encoding", null).Has("Content-Disposition", null).Has("Content-Language", null).Has("Retry-After", "5");
    }

    [Fact]
    public async Task An_error_value_that_the_chosen_type_cannot_hold_goes_as_JSON()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").Provides("image/png").To(() => Respond.Status(409, new { A = 1 })));

        (await app.Send("GET /")).Is(409, """{"a":1}""").Has("Content-Type", "application/json; charset=utf-8");
    }

    public sealed class OutOfCredit : ProblemDetails
    {
        public int Balance { get; init; }
    }
}
