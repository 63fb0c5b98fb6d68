namespace Tonic.Fluent.Tests.Responses;

public sealed class ErrorHandlerTests
{
    [Theory]
    [InlineData("GET /api/null", 404, "outer There is no such resource.")]
    [InlineData("GET /api/result", 404, "outer Why.")]
    [InlineData("GET /api/thrown", 404, "outer Why.")]
    [InlineData("GET /api/unmapped/a.txt", 404, "outer ")]
    [InlineData("GET /api/inner/unmapped", 404, "inner")]
    [InlineData("GET /api/inner/x/y", 422, "bound")]
    [InlineData("POST /api/null", 405, "refused")]
    [InlineData("GET /api/value", 404, "its own")]
    [InlineData("GET /api/plain", 404, "")]
    [InlineData("GET /apiary", 404, "")]
    public async Task OnStatus_replaces_the_problems_in_its_scope(string request, int status, string body)
    {
        await using var app = await TestApp.Start(
            web =>
            {
                var api = web.MapTonic("/api")
                    .OnStatus(404, (_, problem) => Respond.Status(404, $"outer {problem.Detail}"))
                    .OnStatus(405, (_, _) => Respond.Status(405, "refused"))
                    .OnStatus(400, (_, _) => Respond.Status(422, "bound"));
                api.Get("/null").To(string () => null);
                api.Get("/result").To(() => Respond.NotFound("Why."));
                api.Get("/thrown").To(string () => throw new RestException(404, "Why."));
                api.Get("/value").To(() => (404, "its own"));
                api.Mount("/inner").OnStatus(404, (_, _) => Respond.Status(404, "inner")).Get("/x/:id").To((int id) => id);
                web.MapGet("/api/plain", () => Results.NotFound());
            },
            services => services.AddTonic());

        (await app.Send(request)).Is(status, body).Has("Allow", status == 405 ? "GET, HEAD, OPTIONS" : null);
    }

    [Theory]
    [InlineData("/returns")]
    [InlineData("/throws")]
    public async Task Its_own_answer_is_not_replaced_again(string path)
    {
        await using var app = await TestApp.StartTonic(rest => rest
            .OnStatus(404, (r, _) => r.Http.Request.Path == "/throws" ? throw new RestException(410, "Own.") : Respond.Status(410))
            .OnStatus(410, (_, _) => Respond.Ok("again")));

        (await app.Send($"GET {path}")).IsProblem(410);
    }

    [Theory]
    [InlineData(typeof(ArgumentNullException), 200, "outer null")]
    [InlineData(typeof(ArgumentOutOfRangeException), 200, "inner argument")]
    [InlineData(typeof(TimeoutException), 200, "inner any")]
    [InlineData(typeof(KeyNotFoundException), 404, "replaced")]
    [InlineData(typeof(SoldOut), 409, null)]
    public async Task OnException_goes_by_the_closest_type_and_then_the_nearest_scope(Type thrown, int status, string? body)
    {
        await using var app = await TestApp.StartTonic(rest => rest
            .OnStatus(404, (_, _) => Respond.Status(404, "replaced"))
            .OnException<ArgumentNullException>((_, _) => Respond.Ok("outer null"))
            .OnException<ArgumentException>((_, _) => Respond.Ok("outer argument"))
            .OnException<KeyNotFoundException>((_, _) => Respond.NotFound())
            .Mount("/inner")
            .OnException<ArgumentException>((_, _) => Respond.Ok("inner argument"))
            .OnException<Exception>((_, _) => Respond.Ok("inner any"))
            .Get("/").To(string () => throw (Exception)Activator.CreateInstance(thrown)));

        (await app.Send("GET /inner")).Is(status, body);
    }

    [Theory]
    [InlineData("/when")]
    [InlineData("/before")]
    [InlineData("/later")]
    [InlineData("/after")]
    [InlineData("/sequence")]
    public async Task OnException_covers_every_stage(string path)
    {
        static T Fail<T>() => throw new TimeoutException();
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.OnException<TimeoutException>((_, _) => Respond.Status(503));
                rest.Get("/when").When(_ => Fail<bool>()).To(() => 1);
                rest.Get("/before").Before(_ => Fail<IResult>()).To(() => 1);
                rest.Get("/later").To(() => Task.Run(Fail<int>));
                rest.Get("/after").After((_, _) => Fail<object>()).To(() => 1);
                rest.Get("/sequence").To(() => AsyncEnumerable.Range(0, 1).Select(_ => Fail<int>()));
            },
            kestrel: true);

        (await app.Send($"GET {path}")).IsProblem(503);
    }

    [Fact]
    public async Task Other_exceptions_go_to_the_apps_middleware()
    {
        await using var app = await TestApp.Start(
            web =>
            {
                web.UseExceptionHandler(branch => branch.Run(http => http.Response.WriteAsync("middleware")));
                var rest = web.MapTonic().OnException<ArgumentException>((_, _) => throw new TimeoutException());
                rest.OnStatus(500, (_, _) => Respond.Ok());
                rest.Get("/other").To(string () => throw new TimeoutException());
                rest.Get("/second").To(string () => throw new ArgumentException("First."));
            },
            services => services.AddTonic().AddMetrics());

        (await app.Send("GET /other")).Is(500, "middleware");
        (await app.Send("GET /second")).Is(500, "middleware");
    }

    public sealed class SoldOut() : RestException(409);
}
