#nullable enable
using System.Net;

namespace Tonic.Fluent.Generator.Tests.ResponseAnalysis;

internal record Pet(string Name);

internal sealed record Dog(string Name) : Pet(Name);

internal sealed record Owner(string Name);

internal interface IPets
{
    Pet? Find();

    Task<Pet?> FindAsync();

    Task<Pet> FirstAsync();

    Task SaveAsync();

    RestResult Answer();
}

internal class GoneException(string why) : RestException(410, why);

internal sealed class LongGoneException : GoneException
{
    public LongGoneException()
        : this("Long gone.")
    {
    }

    private LongGoneException(string why)
        : base(why)
    {
    }
}

internal sealed class HttpException(HttpStatusCode code) : RestException((int)code);

internal abstract class Answers
{
    public static readonly RestResult Gone = Respond.Status(410);

    public readonly RestResult Replaced = Respond.NoContent();

    protected Answers() => Replaced = Respond.Conflict();

    public virtual RestResult Preset { get; } = Respond.NoContent();

    public static RestResult Teapot => Respond.Status(418);

    public static RestResult Locked { get; } = Respond.Status(423);

    public static RestResult Changeable { get; set; } = Respond.NoContent();

    public static RestResult Fail(int status = 409) => Respond.Status(status);

    public static RestResult Wrap(object value) => Respond.Ok(value);

    public static RestResult Listed<T>(T item) => Respond.Ok(new List<T> { item });

    public static async Task<RestResult> FoundAsync<T>(Task<T?> finding)
        where T : class => await finding is { } found ? Respond.Ok(found) : Respond.NotFound();

    public static RestResult Retry(int times) => times > 0 ? Retry(times - 1) : Respond.Conflict();

    public static RestResult Escalate(int status, bool isLast) => isLast ? Respond.Status(status) : Escalate(503, isLast: true);

    public static T Blank<T>() => Activator.CreateInstance<T>();

    public static void Raise(Exception fault) => throw fault;

    public static IResult? Check(bool isBad) => isBad ? Respond.Forbidden() : null;

    public static void Require(bool holds, int status)
    {
        if (!holds)
        {
            throw new RestException(status);
        }
    }

    public static RestException Clash() => new(409);

    public virtual RestResult Overridable() => Respond.NoContent();
}

internal sealed class FinalAnswers : Answers;

internal static class AnswerExtensions
{
    public static RestResult Traced(this RestResult result) => result.WithHeader("X-Trace", "1");
}
