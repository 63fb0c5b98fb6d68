using System.Security.Cryptography;
using System.Text;
using Benchmarks.Apps;
using Benchmarks.Server;

namespace Benchmarks.Work;

/// <summary>Requests to the <see cref="MemoryApp"/> that never repeat, so that anything kept for each of them would pile up.</summary>
internal sealed record Flood(string Name, string Title, Func<Connection, int, Task> SendAsync)
{
    public static Flood[] All { get; } =
    [
        new("accept", "distinct `Accept` and `Accept-Language`", NewAcceptAsync),
        new("paths", "distinct paths: hits, regex hits, 404s and 405s", NewPathAsync),
        new("nonces", "distinct Digest nonces, each issued and used", NewNonceAsync),
    ];

    private static Task NewAcceptAsync(Connection connection, int number) => number % 4 == 0
        ? ExpectAsync(connection, Request.Get("/users/7", $"image/v{number}"), 406)
        : ExpectAsync(
            connection,
            new("GET", "/users/7", ("Accept", $"text/v{number}, application/json;q=0.9"), ("Accept-Language", $"de-x{number}, en;q=0.5")),
            200);

    private static Task NewPathAsync(Connection connection, int number) => (number % 4) switch
    {
        0 => ExpectAsync(connection, new("GET", $"/users/{number}"), 200),
        1 => ExpectAsync(connection, new("GET", $"/names/ann-{number}"), 200),
        2 => ExpectAsync(connection, new("GET", $"/nothing/{number}"), 404),
        _ => ExpectAsync(connection, new("DELETE", $"/names/ann-{number}"), 405),
    };

    private static async Task NewNonceAsync(Connection connection, int number)
    {
        await ExpectAsync(connection, new("GET", "/secret"), 401);
        var nonce = connection.ResponseHeaders.WWWAuthenticate.ToString().Split("nonce=\"")[1].Split('"')[0];

        // The counter is always 1, so a nonce that was issued twice would be refused as a replay.
        var proof = Hash($"{Hash($"ann:{MemoryApp.Realm}:{MemoryApp.Password}")}:{nonce}:00000001:{number}:auth:{Hash("GET:/secret")}");
        var credentials = $"Digest username=\"ann\", realm=\"{MemoryApp.Realm}\", uri=\"/secret\", algorithm=SHA-256, qop=auth, "
            + $"nonce=\"{nonce}\", nc=00000001, cnonce=\"{number}\", response=\"{proof}\"";
        await ExpectAsync(connection, new("GET", "/secret", ("Authorization", credentials)), 200);
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static async Task ExpectAsync(Connection connection, Request request, int status)
    {
        connection.Load(request);
        await connection.SendAsync();
        if (connection.StatusCode != status)
        {
            throw new BenchmarkException($"{request.Method} {request.Target}: the status is {connection.StatusCode}, not {status}.");
        }
    }
}
