using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Tonic.Fluent.Tests.Sample;

public class UserTests
{
    private static readonly string[] Users = ["ObjectStore:Users:ann=secret", "ObjectStore:Users:bob=pa:ßwort"];

    [Fact]
    public async Task With_users_anyone_reads_and_nobody_else_writes()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp([scratch.Setting, .. Users]);
        (await store.SendJson("PUT /objects/a", "{}", Basic("bob:pa:ßwort"))).Is(201);

        string[][] strangers =
            [[], [Basic("ann:wrong")], [Basic("ann:pa:ßwort")], [Basic("ann:")], [Basic("eve:")], [Basic("eve:secret")]];
        foreach (var headers in strangers)
        {
            var refused = (await store.SendJson("POST /objects", "{}", headers)).Is(401);
            Assert.Matches("^Digest .*SHA-256.*, Basic realm=\"ObjectStore\"", refused["WWW-Authenticate"]);
            (await store.SendJson("PUT /objects/a", """{"changed":true}""", headers)).Is(401);
            (await store.Send("DELETE /objects/a", headers)).Is(401);
        }

        (await store.Send("GET /objects")).Is(200, """{"items":[{"id":"a","href":"/objects/a","data":{}}]}""");
        (await store.Send("GET /objects/a", "Accept: text/csv")).IsProblem(406);
    }

    [Theory]
    [InlineData("Basic")]
    [InlineData("Digest")]
    public async Task A_real_client_logs_in_with(string scheme)
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp([scratch.Setting, .. Users]);

        async Task<int> Put(string password)
        {
            var login = new CredentialCache { { store.Address, scheme, new NetworkCredential("ann", password) } };
            var handler = new SocketsHttpHandler { UseProxy = false, Credentials = login };
            using var client = new HttpClient(handler) { BaseAddress = store.Address };
            return (await Answer.To(client, "PUT /objects/a", new ByteArrayContent("{}"u8.ToArray()), StoreClient.Json)).Status;
        }

        Assert.Equal(401, await Put("wrong"));
        Assert.Equal(201, await Put("secret"));
    }

    [Fact]
    public async Task A_Digest_request_cannot_be_repeated_at_another_instance()
    {
        using var scratch = new Scratch();
        await using StoreApp one = new([scratch.Setting, .. Users]), two = new([scratch.Setting, .. Users]);
        var nonce = (await one.SendJson("POST /objects", "{}")).Is(401)["WWW-Authenticate"]!.Split("nonce=\"")[1].Split('"')[0];
        var response = Sha256($"{Sha256("ann:ObjectStore:secret")}:{nonce}:00000001:c:auth:{Sha256("POST:/objects")}");
        var header = "Authorization: Digest username=ann, realm=ObjectStore, uri=\"/objects\", algorithm=SHA-256, qop=auth, " +
            $"nc=00000001, cnonce=c, nonce=\"{nonce}\", response={response}";

        (await one.SendJson("POST /objects", "{}", header)).Is(201);
        (await two.SendJson("POST /objects", "{}", header)).Is(401);
    }

    private static string Sha256(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string Basic(string login) => $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(login))}";
}
