using System.Text;
using System.Text.Json;

namespace Tonic.Fluent.Tests.Bodies;

/// <summary>An app that reads a name from a body in each way that a handler can, and a client that sends it in every way.</summary>
public sealed class BodyApp : IAsyncLifetime
{
    public static readonly string[] JsonRoutes = ["/typed", "/element", "/body"];

    public TestApp App { get; private set; }

    public static byte[] Encode(string text, string encoding) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding)).GetBytes(text);

    public async Task InitializeAsync() => App = await TestApp.StartKestrel(
        app =>
        {
            app.Use((http, next) =>
            {
                if (int.TryParse(http.Request.Query["piece"], out var size))
                {
                    http.Request.Body = new Trickle(http.Request.Body, size);
                }

                return next(http);
            });
            var rest = app.MapTonic();
            rest.Post("/typed").To((Person person) => person.Name);
            rest.Post("/element").To((JsonElement person) => person.GetProperty("name").GetString());
            rest.Post("/body").To((Body<Person> person) => person.Value.Name);
            rest.Post("/text").To((Body<string> text) => text.Value);
        },
        services => services.AddTonic());

    public async Task DisposeAsync() => await App.DisposeAsync();

    /// <summary>Sends the body with a length and chunked, and has the app read it whole and in pieces that cut characters.</summary>
    public async Task<List<Answer>> SendEveryWay(string[] routes, string contentType, byte[] body)
    {
        var answers = new List<Answer>();
        foreach (var target in routes.SelectMany(route => new[] { route, $"{route}?piece=1", $"{route}?piece=3" }))
        {
            answers.Add(await App.SendBytes($"POST {target}", body, $"Content-Type: {contentType}"));
            answers.Add(await App.SendBytes($"POST {target}", body, $"Content-Type: {contentType}", "Transfer-Encoding: chunked"));
        }

        return answers;
    }

    public sealed record Person(string Name);

    private sealed class Trickle(Stream source, int size) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            source.ReadAsync(buffer[..Math.Min(size, buffer.Length)], cancellationToken);

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
