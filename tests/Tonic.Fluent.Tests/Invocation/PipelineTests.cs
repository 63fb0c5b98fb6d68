namespace Tonic.Fluent.Tests.Invocation;

public sealed class PipelineTests
{
    [Fact]
    public async Task The_stages_run_in_order()
    {
        List<string> steps = [];
        T Note<T>(string step, T value)
        {
            steps.Add(step);
            return value;
        }

        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/:id")
                .After((_, value) => Note("route's After", $"{value}b"))
                .ETag(_ => Note("ETag", "1"))
                .AddEndpointFilter(async (invocation, next) =>
                {
                    var value = await Note("filter", next)(invocation);
                    return Note($"filter sees {value}", value);
                })
                .BeforeAsync(_ => Task.FromResult(Note<IResult>("route's Before", null)))
                .To((int id) => Note("handler", id));
            rest.Before(_ => Note<IResult>("scope's Before", null));
            rest.AfterAsync((_, value) => Task.FromResult<object>(Note("scope's After", $"{value}a")));
        });

        (await app.Send("GET /x")).IsProblem(400);
        Assert.Empty(steps);
        (await app.Send("GET /7")).Is(200, "7ab");
        Assert.Equal(
            ["scope's Before", "filter", "route's Before", "ETag", "handler", "scope's After", "route's After", "filter sees 7ab"], steps);
    }

    [Fact]
    public async Task A_guards_answer_is_negotiated_and_skips_the_rest()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").Provides("application/xml")
            .Before(_ => TypedResults.Ok(1)).After((_, _) => 2).To(int () => throw new InvalidOperationException()));

        Assert.EndsWith("<value>1</value>", (await app.Send("GET /")).Is(200).Body);
    }

    [Fact]
    public async Task A_filter_can_change_an_argument_and_the_type_of_the_value()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/:id").To((int id) => id).AddEndpointFilter(async (call, next) =>
        {
            call.Arguments[0] = call.GetArgument<int>(0) + 1;
            return new { Wrapped = await next(call) };
        }));

        (await app.Send("GET /1")).Is(200, """{"wrapped":2}""");
    }

    [Theory]
    [InlineData("bare", 200, "[1]")]
    [InlineData("tuple", 202, "[1]")]
    [InlineData("ours", 201, "[1]")]
    [InlineData("theirs", 201, "[1]")]
    [InlineData("error", 409, "1")]
    [InlineData("empty", 204, "")]
    [InlineData("unchanged", 304, "")]
    public async Task After_works_on_the_value_of_a_success(string kind, int status, string body)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").After((_, one) => new[] { one }).To(object () => kind switch
        {
            "bare" => 1,
            "tuple" => (202, 1),
            "ours" => Respond.Created("/1", 1),
            "theirs" => TypedResults.Created("/1", 1),
            "error" => (409, 1),
            "empty" => Respond.NoContent(),
            _ => Respond.NotModified(),
        }));

        (await app.Send("GET /")).Is(status, body).Has("Location", status == 201 ? "/1" : null);
    }
}
