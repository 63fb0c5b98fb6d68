using System.Text.Json;

namespace Tonic.Fluent.Tests.Features.Transforms;

public class AfterTests
{
    private static readonly JsonSerializerOptions Shouting = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper };

    [Theory]
    [InlineData("bare", 200, """{"data":[1]}""")]
    [InlineData("tuple", 202, """{"data":[1]}""")]
    [InlineData("respond", 201, """{"data":[1]}""")]
    [InlineData("platform", 200, """{"data":[1]}""")]
    [InlineData("json", 200, """{"data":[1]}""")]
    [InlineData("json-with-options", 202, """{"DATA":[1]}""")]
    [InlineData("json-error", 409, "1")]
    [InlineData("error", 409, "1")]
    [InlineData("text", 200, "1")]
    [InlineData("not-modified", 304, "")]
    public async Task The_value_of_a_success_goes_through_each_in_order(string kind, int status, string body)
    {
        await using var app = await TestApp.StartTonic(rest => rest.After((_, value) => new[] { value })
            .Get("/:kind").After((_, data) => new { data }).To(object (string kind) => kind switch
            {
                "bare" => 1,
                "tuple" => (202, 1),
                "respond" => Respond.Created("/1", 1),
                "platform" => Results.Ok(1),
                "json" => Results.Json(1),
                "json-with-options" => Results.Json(1, Shouting, statusCode: 202),
                "json-error" => Results.Json(1, statusCode: 409),
                "error" => (409, 1),
                "text" => Results.Text("1"),
                _ => Respond.NotModified(),
            }));

        (await app.Send($"GET /{kind}")).Is(status, body).Has("Location", status == 201 ? "/1" : null);
    }
}
