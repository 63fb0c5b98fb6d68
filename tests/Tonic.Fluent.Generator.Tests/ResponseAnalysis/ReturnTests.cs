#nullable enable
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Own = Tonic.Fluent.HttpResults;

namespace Tonic.Fluent.Generator.Tests.ResponseAnalysis;

public class ReturnTests
{
    private static readonly Pet Rex = new("Rex");

    private static readonly Dictionary<string, (Action<RestRoute> Map, string Responses)> Cases = new()
    {
        ["Ok"] = (route => route.To(() => Respond.Ok(Rex)), "200 Pet"),
        ["Ok with no value"] = (route => route.To(() => Respond.Ok()), "200"),
        ["with a context"] = (route => route.To(rest => Respond.Created("/1", Rex)), "201 Pet"),
        ["named arguments"] = (route => route.To(() => Respond.Created(value: Rex, location: "/1")), "201 Pet"),
        ["negotiated"] = (
            route => route.Provides("application/xml", "*").To(() => Respond.Ok(new[] { Rex })), "200 Pet[] as application/xml"),
        ["text"] = (route => route.To(() => Respond.Ok("hi")), "200 String as text/plain"),
        ["JSON text"] = (route => route.Provides("text/csv", "*").To(() => Respond.Json("hi")), "200 String"),
        ["view with a status"] = (route => route.To(() => Respond.Status(404, Respond.View<Page>())), "404 String as text/html"),
        ["new"] = (route => route.To(IResult () => Flag ? new Own.Ok(Rex) : new Own.NotFound()), "200 Pet; 404 problem"),
        ["new, declared"] = (route => route.To(() => new Own.Created("/1", Rex)), "201 Pet"),
        ["?:"] = (route => route.To(() => Flag ? Respond.NoContent() : Respond.Conflict()), "204; 409 problem"),
        ["??"] = (route => route.To(() => Answers.Check(Flag) ?? Respond.Ok(Rex)), "200 Pet; 403 problem"),
        ["switch"] = (
            route => route.To(() => Number switch { 1 => Respond.SeeOther("/"), 2 => Respond.Ok(Rex), _ => throw new IOException() }),
            "200 Pet; 303"),
        ["cast"] = (route => route.To(() => (object)(IResult)Respond.NoContent()), "204"),
        ["operator of a class named Results"] = (route => route.To(Search.Results () => Rex), "200 any"),
        ["value or result"] = (route => route.To(object () => Flag ? Rex : Respond.Forbidden()), "200 Pet; 403 problem"),
        ["declared type of a value"] = (route => route.To(() => Respond.Ok(Flag ? new Dog("") : Rex)), "200 Pet"),
        ["two types"] = (route => route.To(() => Flag ? Respond.Ok(Rex) : Respond.Ok(new Owner(""))), "200 any"),
        ["await"] = (
            route => route.To(async () => await Answers.FoundAsync(Pets.FindAsync()).ConfigureAwait(false)), "200 Pet; 404 problem"),
        ["finished task"] = (route => route.To(_ => Task.FromResult<IResult>(Respond.NoContent())), "204"),
        ["value task"] = (route => route.To(() => new ValueTask<RestResult>(Respond.Ok(Rex))), "200 Pet"),
        ["With"] = (route => route.To(() => Respond.Ok(Rex).WithLink("self", "/").Traced()), "200 Pet"),
        ["WithETag"] = (route => route.To(() => Respond.Ok(Rex).WithETag("1")), "200 Pet; 304"),
        ["locals"] = (route => route.To(Locals), "200 Pet; 403 problem; 409 problem"),
        ["local function"] = (route => route.To(WithLocalFunction), "201 Pet"),
        ["members"] = (
            route => route.To(() => Number switch { 1 => Answers.Gone, 2 => Answers.Teapot, _ => Answers.Locked }),
            "410 problem; 418 problem; 423 problem"),
        ["status as an argument"] = (route => route.To(() => Flag ? Answers.Fail() : Answers.Fail(429)), "409 problem; 429 problem"),
        ["value as an argument"] = (route => route.To(() => Answers.Wrap(Rex)), "200 Pet"),
        ["type argument"] = (route => route.To(() => Answers.Listed(Rex)), "200 List<Pet>"),
        ["recursion"] = (route => route.To(() => Answers.Retry(3)), "409 problem"),
        ["recursion with another status"] = (route => route.To(() => Answers.Escalate(429, Flag)), "429 problem; 503 problem"),
        ["generic method of a number"] = (route => route.To(Answers.Blank<int>), "200 Int32"),
        ["iterator"] = (route => route.To(Litter), "200 IEnumerable<Pet>; 409 problem"),
        ["either status"] = (route => route.To(() => Respond.Status(Flag ? 201 : 200, Rex)), "200 Pet; 201 Pet"),
        ["error with a value"] = (route => route.To(() => Respond.Status(422, new Owner(""))), "422 Owner"),
        ["error with a problem"] = (route => route.To(() => Respond.Status(422, new ProblemDetails())), "422 problem"),
        ["tuple"] = (route => route.To(() => (StatusCodes.Status201Created, Rex)), "201 Pet"),
        ["tuples"] = (route => route.To((int, Pet?) () => Flag ? (202, Rex) : (409, null)), "202 Pet; 409 problem"),
        ["tuple with a computed status"] = (route => route.To(() => (Number, Rex)), "200 Pet"),
        ["Results"] = (
            route => route.To(() => Flag ? Results.Ok(Rex) : Number > 0 ? Results.NotFound() : Results.BadRequest("no")),
            "200 Pet; 400 String; 404"),
        ["Results with a status"] = (
            route => route.To(() => Flag ? Results.Json(Rex, statusCode: 207) : Number > 0 ? Results.StatusCode(429) : Results.Problem()),
            "207 Pet; 429; 500 problem"),
        ["redirect"] = (route => route.To(() => Results.Redirect("/", permanent: true)), "301"),
        ["file"] = (route => route.To(() => Results.File([1])), "200 Stream as application/octet-stream"),
        ["union with a problem"] = (
            route => route.To(
                Results<Ok<Pet>, ProblemHttpResult> () => Flag ? TypedResults.Ok(Rex) : TypedResults.Problem(statusCode: 409)),
            "200 Pet; 409 problem"),
        ["null from a call"] = (route => route.To(() => Pets.Find()), "200 Pet; 404 problem"),
        ["null from a task"] = (route => route.To(() => Pets.FindAsync()), "200 Pet; 404 problem"),
        ["null from await"] = (route => route.To(async () => await Pets.FindAsync()), "200 Pet; 404 problem"),
        ["null from ?."] = (route => route.To(() => Pets.Find()?.Name), "200 String as text/plain; 404 problem"),
        ["null beside a result"] = (route => route.To(() => Flag ? Respond.NoContent() : null), "204; 404 problem"),
        ["no null from a task"] = (route => route.To(() => Pets.FirstAsync()), "200 Pet"),
        ["null ruled out"] = (route => route.To(() => Pets.Find() ?? Rex), "200 Pet"),
        ["null denied"] = (route => route.To(() => Pets.Find()!), "200 Pet"),
        ["null in a result"] = (route => route.To(() => Respond.Ok(Pets.Find())), "200 Pet"),
        ["nothing"] = (route => route.To(() => Pets.SaveAsync()), "204"),
        ["returns of a lambda inside"] = (route => route.To(WithCallback), "204"),
        ["interface"] = (route => route.To(() => Flag ? Pets.Answer() : Respond.NotFound()), "200 any; 404 problem"),
        ["unknown beside known"] = (route => route.To(() => Flag ? Pets.Answer() : Respond.Ok(Rex)), "200 any"),
        ["virtual"] = (route => route.To(() => Overriding.Overridable()), "200 any"),
        ["virtual method group"] = (route => route.To(((Answers)new FinalAnswers()).Overridable), "200 any"),
        ["method group of a sealed class"] = (route => route.To(new FinalAnswers().Overridable), "204"),
        ["virtual property"] = (route => route.To(() => Overriding.Preset), "200 any"),
        ["set by a constructor"] = (route => route.To(() => Overriding.Replaced), "200 any"),
        ["ref local"] = (route => route.To(FromRef), "200 any"),
        ["settable"] = (route => route.To(() => Answers.Changeable), "200 any"),
        ["out"] = (route => route.To(FromOut), "200 any"),
        ["computed status"] = (route => route.To(() => Respond.Status(Number)), "200 any"),
        ["anonymous type"] = (route => route.To(() => Respond.Created("/1", new { Rex })), "201 any"),
        ["private type"] = (route => route.To(() => Respond.Ok(new List<Hidden>())), "200 any"),
        ["type with no JSON"] = (route => route.To(() => Respond.Ok(new Clashing())), "200 any"),
        ["After"] = (route => route.After((_, _) => new Owner("")).To(() => Respond.Ok(Rex)), "200 any"),
        ["Produces wins"] = (
            route => route.To(() => Flag ? Respond.Ok(Rex) : Respond.NotFound()).Produces<Owner>(), "200 Owner; 404 problem"),
        ["Produces any value"] = (route => route.To(object () => Rex).Produces<object>(), "200 any"),
        ["Produces with no type"] = (route => route.To(() => Respond.Created("/1", Rex)).Produces(201), "201 Pet"),
        ["Produces for the unknown"] = (route => route.To(() => Pets.Answer()).Produces<Pet>(201), "201 Pet"),
        ["controller"] = (route => route.To<PetController>(), "200 Pet; 404 problem"),
        ["IController"] = (route => route.To<PetCommand>(), "204"),
        ["null from code with no annotations"] = (route => route.To(() => Oblivious()), "200 Pet; 404 problem"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    private static bool Flag { get; set; }

    private static int Number { get; set; }

    private static IPets Pets => throw new NotSupportedException("These handlers are read, and never run.");

    private static Answers Overriding => throw new NotSupportedException();

    [Theory]
    [MemberData(nameof(Names))]
    public async Task AHandlerIsDescribedByWhatItReturns(string name) =>
        Assert.Equal(Cases[name].Responses, await Described.Responses(Cases[name].Map));

    [Fact]
    public async Task OnlyAReadWithATagTakesIfNoneMatch()
    {
        var operations = await Described.Operations(rest =>
        {
            rest.Get("/a").To(() => Respond.Ok(Rex).WithETag("1"));
            rest.Put("/a").To(() => Respond.Ok(Rex).WithETag("1"));
        });

        Assert.Equal(
            ["GET If-None-Match", "PUT "],
            operations.Select(each => $"{each.HttpMethod} {each.ParameterDescriptions.SingleOrDefault()?.Name}").Order());
    }

    [Fact]
    public async Task AHandlerThatIsAlsoAGuardKeepsItsResponses()
    {
        var operations = await Described.Operations(rest =>
        {
            rest.Get("/a").To(WithCallback);
            rest.Get("/b").Before(WithCallback).To(() => Rex);
        });

        Assert.Equal("204", Described.Responses(operations.Single(each => each.RelativePath == "a")));
    }

    private static IEnumerable<Pet> Litter()
    {
        Answers.Require(Flag, 409);
        yield return Rex;
    }

    private static RestResult FromRef()
    {
        var result = Respond.NoContent();
        ref var alias = ref result;
        alias = Pets.Answer();
        return result;
    }

    private static IResult Locals()
    {
        if (Answers.Check(Flag) is { } refusal)
        {
            return refusal;
        }

        var result = Respond.Ok(Rex);
        if (Number > 0)
        {
            result = Respond.Conflict();
        }

        result = result.WithHeader("X-A", "1");
        return result;
    }

    private static RestResult WithLocalFunction()
    {
        const int Made = 201;
        return Make(Rex);

        static RestResult Make(object value) => Respond.Status(Made, value);
    }

    private static RestResult WithCallback()
    {
        _ = new Lazy<RestResult>(() => Respond.Conflict());
        return Respond.NoContent();
    }

    private static RestResult FromOut()
    {
        var result = Respond.NoContent();
        Interlocked.Exchange(ref result, Pets.Answer());
        return result;
    }

#nullable disable
    private static Pet Oblivious() => Flag ? Rex : null;
#nullable enable

    internal sealed class Page : ComponentBase;

    internal sealed class PetController
    {
        public RestResult Get() => Pets.Find() is { } pet ? Respond.Ok(pet) : Missing();

        private RestResult Missing() => Respond.NotFound();
    }

    internal sealed class PetCommand : IController
    {
        public ValueTask<IResult> ExecuteAsync(RestContext rest) => new(Respond.NoContent());
    }

    internal sealed class Clashing
    {
        public int Id { get; set; }

        [System.Text.Json.Serialization.JsonPropertyName("id")]
        public int Other { get; set; }
    }

    internal static class Search
    {
        internal sealed class Results : IResult
        {
            public static implicit operator Results(Pet _) => new();

            public Task ExecuteAsync(HttpContext httpContext) => Task.CompletedTask;
        }
    }

    private sealed class Hidden;
}
