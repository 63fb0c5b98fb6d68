using System.Security.Claims;
using static Tonic.Fluent.Tests.Features.Idempotency.Keys;

namespace Tonic.Fluent.Tests.Features.Idempotency;

/// <summary>Whose key it is. A caller is written as headers, of which <c>X-User</c> has a scheme and claims.</summary>
public class ClientTests
{
    private int _runs;

    [Theory]
    [InlineData("X-User: jwt sub=1 iss=a jti=x|Authorization: Bearer old", "X-User: jwt sub=1 iss=a jti=y|Authorization: Bearer new")]
    [InlineData("X-User: cookie id=1 name=kim", "X-User: cookie id=1 name=renamed")]
    [InlineData("X-User: digest name=kim|Authorization: Digest nc=1", "X-User: digest name=kim|Authorization: Digest nc=2")]
    [InlineData("X-User: jwt client_id=app exp=1", "X-User: jwt client_id=app exp=2")]
    [InlineData("Authorization: Key a", "Authorization: Key a")]
    [InlineData("X-Shop: a|Authorization: Signed 1", "X-Shop: a|Authorization: Signed 2")]
    [InlineData("Cookie: seen=1", "Cookie: seen=2")]
    public async Task The_same_client_gets_its_answer(string first, string second)
    {
        await using var app = await Start();

        (await Post(app, first)).Is(200, "1");
        (await Post(app, second)).Is(200, "1").IsReplay();
    }

    [Theory]
    [InlineData("X-User: jwt sub=1", "X-User: jwt sub=2")]
    [InlineData("X-User: jwt sub=1 iss=a", "X-User: jwt sub=1 iss=b")]
    [InlineData("X-User: staff id=1", "X-User: customers id=1")]
    [InlineData("X-User: cookie id=1 name=kim", "X-User: cookie id=2 name=kim")]
    [InlineData("X-User: cookie id=kim", "X-User: cookie name=kim")]
    [InlineData("X-User: basic name=kim", "X-User: basic name=Kim")]
    [InlineData("X-User: cookie email=a", "X-User: cookie email=b")]
    [InlineData("X-User: key role=r|Authorization: Key a", "X-User: key role=r|Authorization: Key b")]
    [InlineData("X-User: jwt sub=1", "X-Nobody: 1")]
    [InlineData("Authorization: Key a", "Authorization: Key b")]
    [InlineData("Authorization: Key a", "X-Nobody: 1")]
    [InlineData("X-User: none name=kim", "X-User: none name=lee")]
    [InlineData("X-Shop: a", "X-Shop: b")]
    [InlineData("X-Shop: kim", "X-User: basic name=kim")]
    public async Task Two_clients_with_one_key_each_get_their_own(string first, string second)
    {
        await using var app = await Start();

        (await Post(app, first)).Is(200, "1");
        (await Post(app, second)).Is(200, "2").IsFresh();
        (await Post(app, first)).Is(200, "1").IsReplay();
    }

    private static Task<Answer> Post(TestApp app, string caller) => app.Send("POST /", [Key, .. caller.Split('|')]);

    private static Claim ClaimOf(string text) => text.Split('=') switch
    {
        ["id", var value] => new(ClaimTypes.NameIdentifier, value),
        ["name", var value] => new(ClaimTypes.Name, value),
        var pair => new(pair[0], pair[1]),
    };

    private static IResult SignIn(RestContext rest)
    {
        if (rest.Http.Request.Headers["X-User"].FirstOrDefault()?.Split(' ') is [var scheme, .. var claims])
        {
            rest.Http.User = new(new ClaimsIdentity(claims.Select(ClaimOf), scheme == "none" ? null : scheme));
        }

        return null;
    }

    private Task<TestApp> Start() => TestApp.StartTonic(rest => rest.Post("/")
        .Idempotent(client: request => request.Http.Request.Headers["X-Shop"].ToString())
        .Before(request => SignIn(request))
        .To(() => ++_runs));
}
