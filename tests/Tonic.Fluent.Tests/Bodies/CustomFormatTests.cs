using System.Text;

namespace Tonic.Fluent.Tests.Bodies;

public sealed class CustomFormatTests
{
    [Theory]
    [InlineData("text/csv", "utf-8", "\uFEFF", "text/csv")]
    [InlineData("text/csv", "utf-16le", "\uFEFF", "text/csv")]
    [InlineData("text/csv; charset=\"cp1252\"; header=absent", "windows-1252", "", "text/csv; header=absent; charset=utf-8")]
    public async Task A_formatter_sees_text_as_clean_UTF8(string contentType, string encoding, string mark, string seenType)
    {
        await using var app = await Start();

        var answer = await app.SendBytes("POST /", BodyApp.Encode($"{mark}Zoë,€", encoding), $"Content-Type: {contentType}");

        answer.Is(200, $"{seenType} {Convert.ToHexString("Zoë,€"u8)}");
    }

    [Fact]
    public async Task A_formatter_sees_binary_content_untouched()
    {
        await using var app = await Start();

        (await app.SendBytes("POST /", [0xFF, 0xFE, 0x00, 0xD8], "Content-Type: application/cbor")).Is(200, "application/cbor FFFE00D8");
    }

    [Fact]
    public async Task A_formatters_refusal_is_the_answer()
    {
        await using var app = await Start();

        (await app.SendText("POST /", "!", "Content-Type: text/csv")).IsProblem(400, "No shouting.");
    }

    [Fact]
    public async Task Content_that_no_formatter_reads_is_refused()
    {
        await using var app = await Start();

        (await app.SendText("POST /", "a", "Content-Type: image/png")).IsProblem(415);
    }

    [Fact]
    public async Task Middleware_sees_the_request_as_it_was_sent_afterwards()
    {
        var sent = BodyApp.Encode("Zoë", "windows-1252");
        var after = new TaskCompletionSource<(string, long?, string)>();
        await using var app = await Start(async (http, next) =>
        {
            http.Request.EnableBuffering();
            await next(http);
            http.Request.Body.Position = 0;
            var again = await new StreamReader(http.Request.Body, Encoding.Latin1).ReadToEndAsync();
            after.SetResult((http.Request.ContentType, http.Request.ContentLength, again));
        });

        (await app.SendBytes("POST /", sent, "Content-Type: text/csv; charset=cp1252")).Is(200);

        Assert.Equal(("text/csv; charset=cp1252", 3, "Zoë"), await after.Task.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    private static Task<TestApp> Start(Func<HttpContext, RequestDelegate, Task> middleware = null) => TestApp.StartKestrel(
        app =>
        {
            app.Use(middleware ?? ((http, next) => next(http)));
            app.MapTonic().Post("/").To((Body<Seen> seen) => $"{seen.Value.ContentType} {Convert.ToHexString(seen.Value.Bytes)}");
        },
        services => services.AddTonic(tonic => tonic.Formatters.Add(new Witness())));

    public sealed record Seen(string ContentType, byte[] Bytes);

    private sealed class Witness : IFormatter
    {
        public bool CanWrite(string mediaType, Type type) => false;

        public Task WriteAsync(HttpResponse response, object value, Type declaredType) => throw new NotSupportedException();

        public bool CanRead(string mediaType, Type type) => mediaType is "text/csv" or "application/cbor" && type == typeof(Seen);

        public async ValueTask<object> ReadAsync(HttpRequest request, Type type)
        {
            using var bytes = new MemoryStream();
            await request.Body.CopyToAsync(bytes);
            return bytes.ToArray() is [(byte)'!']
                ? throw new RestException(400, "No shouting.")
                : new Seen(request.ContentType, bytes.ToArray());
        }
    }
}
