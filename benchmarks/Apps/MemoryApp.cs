using System.IO.Pipelines;
using Tonic.Fluent;

namespace Benchmarks.Apps;

/// <summary>The routes on which a client could make memory grow: by variety, or by size.</summary>
internal static class MemoryApp
{
    public const string Realm = "benchmarks";
    public const string Password = "secret";

    private const string Bytes = "application/octet-stream";

    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
        builder.Services.AddTonic();
        builder.Services.AddAuthentication().AddDigest(digest =>
        {
            digest.Realm = Realm;
            digest.FindPassword = _ => new(Password);
        });
        var app = builder.Build();
        var rest = app.MapTonic();
        rest.Get("/users/:id").Provides("application/json", "application/xml").Lang("en", "de").To((int id) => Users.Find(id));
        rest.Get("/names/([a-z]+-[0-9]+)").To((string name) => Users.Named(name));
        rest.Get("/secret").Secure().To(() => Users.Greeting);
        rest.Get("/bytes/:size").Provides(Bytes).To((int size) => Zeros(size));
        rest.Get("/sequence/:size").Provides("application/json", "application/xml").To((int size) => UsersFilling(size));
        rest.Post("/bytes").Accepts(Bytes).To((Stream content) => CountAsync(content));
        return app;
    }

    // No user takes fewer than 47 bytes in either format.
    private static IAsyncEnumerable<User> UsersFilling(int size) => AsyncEnumerable.Range(1, size / 47).Select(Users.Find);

    private static Stream Zeros(int size)
    {
        var pipe = new Pipe();
        _ = FillAsync();
        return pipe.Reader.AsStream();

        async Task FillAsync()
        {
            var block = new byte[10_000];
            for (var sent = 0; sent < size; sent += block.Length)
            {
                await pipe.Writer.WriteAsync(block);
            }

            await pipe.Writer.CompleteAsync();
        }
    }

    public static async Task<long> CountAsync(Stream content)
    {
        var block = new byte[10_000];
        var total = 0L;
        while (await content.ReadAsync(block) is > 0 and var read)
        {
            total += read;
        }

        return total;
    }
}
