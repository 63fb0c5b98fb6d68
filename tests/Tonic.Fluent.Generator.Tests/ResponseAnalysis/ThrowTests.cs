#nullable enable
using System.Net;

namespace Tonic.Fluent.Generator.Tests.ResponseAnalysis;

public class ThrowTests
{
    private static readonly Dictionary<string, (Action<RestRoute> Map, string Responses)> Cases = new()
    {
        ["expression"] = (route => route.To(() => Found ?? throw new RestException(409, "Taken.")), "200 Pet; 409 problem"),
        ["always"] = (route => route.To(RestResult () => throw new RestException(410)), "410 problem"),
        ["subclass"] = (route => route.To(() => Found ?? throw new GoneException("")), "200 Pet; 410 problem"),
        ["chain of constructors"] = (route => route.To(() => Found ?? throw new LongGoneException()), "200 Pet; 410 problem"),
        ["status passed on"] = (route => route.To(() => Found ?? throw new HttpException(HttpStatusCode.Locked)), "200 Pet; 423 problem"),
        ["made by a helper"] = (route => route.To(() => Found ?? throw Answers.Clash()), "200 Pet; 409 problem"),
        ["computed status"] = (
            route => route.To(() => Found ?? throw new RestException(Environment.ProcessId)), "200 Pet; default problem"),
        ["another exception"] = (route => route.To(() => Found ?? throw new IOException()), "200 Pet"),
        ["thrown by helpers"] = (route => route.To(Checks), "204; 403 problem; 409 problem"),
        ["in a callback"] = (route => route.To(() => Task.Run(() => Answers.Require(Found is null, 409))), "204; 409 problem"),
        ["caught"] = (route => route.To(Catches), "204; 403 problem; 409 problem"),
        ["caught and thrown again"] = (route => route.To(Rethrows), "204; 409 problem"),
        ["thrown again by name"] = (route => route.To(RethrowsByName), "204; 409 problem"),
        ["given to a helper after another exception"] = (route => route.To(Raises), "204; 409 problem"),
        ["caught from one of two that call each other"] = (route => route.To(CatchesOnlyPing), "204; 409 problem"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    private static Pet? Found { get; set; }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task AHandlerIsDescribedByWhatItThrows(string name) =>
        Assert.Equal(Cases[name].Responses, await Described.Responses(Cases[name].Map));

    private static void Checks()
    {
        Answers.Require(Found is null, 409);
        Answers.Require(Found is not null, 403);
    }

    private static void Catches()
    {
        try
        {
            Answers.Require(Found is null, 409);
            throw new LongGoneException();
        }
        catch (GoneException)
        {
            Answers.Require(Found is null, 403);
        }
    }

    private static void CatchesOnlyPing()
    {
        try
        {
            Ping();
        }
        catch (RestException)
        {
            Found = null;
        }

        Pong();
    }

    private static void Ping()
    {
        Answers.Require(Found is null, 409);
        Pong();
    }

    private static void Pong() => Ping();

    private static void Raises()
    {
        Answers.Raise(new IOException());
        Answers.Raise(new RestException(409));
    }

    private static void RethrowsByName()
    {
        try
        {
            Answers.Require(Found is null, 409);
        }
        catch (RestException caught)
        {
            var fault = caught.InnerException ?? caught;
            throw fault;
        }
    }

    private static void Rethrows()
    {
        try
        {
            Answers.Require(Found is null, 409);
        }
        catch (RestException)
        {
            Found = null;
            throw;
        }
    }
}
