using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Platform;

/// <summary>What a client sees change when a route moves. Each answer is its status, its media type and its body.</summary>
public class DifferenceTests
{
    [Theory]
    [InlineData("HEAD /item/1", "405", "200 json")]
    [InlineData("OPTIONS /item/1", "405", "204")]
    [InlineData("DELETE /item/1", "405", "405 problem")]
    [InlineData("DELETE /item/x", "405", "404")]
    [InlineData("GET /odata(1)", "200 plain one", "404")]
    [InlineData("GET /escaped(1)", "404", "200 plain one")]
    [InlineData("GET /null", "200 json null", "404 problem")]
    [InlineData("GET /filter-null", "200 json null", "404 problem")]
    [InlineData("GET /nothing", "200", "204")]
    [InlineData("GET /bytes", "200 json \"YWJj\"", "200 octet-stream abc")]
    [InlineData("GET /tuple", "200 json {}", "201 plain made")]
    [InlineData("GET /ok-text", "200 json \"text\"", "200 plain text")]
    [InlineData("GET /json-text", "200 json \"text\"", "200 json \"text\"")]
    [InlineData("GET /query?count=x", "400", "400 problem")]
    [InlineData("GET /filtered?count=x", "400 plain filter ran", "400 problem")]
    [InlineData("GET /bad-request", "422", "422 problem")]
    [InlineData("POST /parcel", "400", "400 problem", "{", Ways.Json)]
    [InlineData("POST /parcel", "415", "415 problem", "a", "Content-Type: text/plain")]
    [InlineData("POST /parcel", "500", "200 plain a", """{"to":"a"}""", "Content-Type: application/json; charset=\"utf-8\"")]
    [InlineData("POST /parcel", "500", "415 problem", "{}", "Content-Type: application/json; charset=none")]
    [InlineData("POST /form", "400", "400 problem", "a=1&b=2", "Content-Type: application/x-www-form-urlencoded")]
    [InlineData("POST /small", "413", "413 problem", """{"to":"a"}""", Ways.Json)]
    [InlineData("POST /declared", "200 plain ok", "415 problem", "a")]
    [InlineData("GET /item/1", "200 json {\"id\":1}", "200 json {\"id\":1}", "", "Accept: application/xml")]
    [InlineData("GET /produces", "200 json 1", "200 json 1", "", "Accept: text/csv")]
    [InlineData("GET /not-found", "404", "404")]
    [InlineData("GET /own-type", "200 html text/html", "200 html text/html")]
    [InlineData("GET /own-status", "202 json 202", "202 json 202")]
    [InlineData("POST /parcel", "200 plain a", "200 plain a", """{"to":"a"}""", "Content-Type: application/x+json")]
    public async Task Moving_a_route(string request, string before, string after, string body = "", params string[] headers)
    {
        Assert.Equal((before, after), (await AnswerOf(Way.MinimalApi), await AnswerOf(Way.Tonic)));

        async Task<string> AnswerOf(Way way)
        {
            await using var app = await Ways.Start(app => Map(app, way), kestrel: true);
            var answer = await (body.Length == 0 ? app.Send(request, headers) : app.SendText(request, body, headers));
            var type = answer["Content-Type"]?.Split(';')[0].Split('/')[1];
            return type == "problem+json" ? $"{answer.Status} problem" : $"{answer.Status} {type} {answer.Body}".TrimEnd();
        }
    }

    [Theory, BothWays]
    public async Task A_small_value_gains_a_length(Way way)
    {
        await using var app = await Ways.Start(app => Map(app, way), kestrel: true);

        (await app.Send("GET /item/1")).Has("Transfer-Encoding", way == Way.Tonic ? null : "chunked");
    }

    [Fact]
    public async Task A_type_that_is_not_public_gains_validation()
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.MapTonic().Post("/after").To((Hidden hidden) => "ok");
            },
            services => services.WithGenerator());

        (await app.SendText("POST /after", "{}", Ways.Json)).IsProblem(400, "Name");
    }

    internal sealed record Hidden([Required] string Name);

    private static void Map(WebApplication app, Way way)
    {
        way.Map(app, "GET /item/{id:int}", (int id) => new { id });
        way.Map(app, "GET /null", Parcel? () => null);
        way.Map(app, "GET /nothing", () => { });
        way.Map(app, "GET /bytes", () => "abc"u8.ToArray());
        way.Map(app, "GET /tuple", () => (201, "made"));
        way.Map(app, "GET /ok-text", () => TypedResults.Ok("text"));
        way.Map(app, "GET /not-found", () => Results.NotFound());
        way.Map(app, "GET /own-type", (HttpResponse response) => response.ContentType = "text/html");
        way.Map(app, "GET /own-status", (HttpResponse response) => response.StatusCode = 202);
        way.Map(app, "GET /query", (int count) => count);
        way.Map(app, "GET /filtered", (int count) => count).AddEndpointFilter((_, _) => new("filter ran"));
        way.Map(app, "GET /bad-request", string () => throw new BadHttpRequestException("no", 422));
        way.Map(app, "GET /odata(1)", () => "one");
        way.Map(app, @"GET /escaped\(1\)", () => "one");
        way.Map(app, "GET /json-text", () => TypedResults.Json("text"));
        way.Map(app, "POST /parcel", (Parcel parcel) => parcel.To);
        way.Map(app, "GET /filter-null", () => 1).AddEndpointFilter((_, _) => default);
        way.Map(app, "POST /form", ([FromForm] string a) => a).DisableAntiforgery().WithFormOptions(valueCountLimit: 1);
        way.Map(app, "POST /small", [RequestSizeLimit(2)] (Parcel parcel) => parcel.To);
        way.Map(app, "POST /declared", () => "ok").Accepts<string>("text/csv");
        way.Map(app, "GET /produces", () => 1).Produces<string>(200, "text/csv");
    }
}
