using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Tonic.Fluent.Tests.Bodies;

public sealed class ContentCodingTests
{
    private const string Gzip = "Content-Encoding: gzip";

    private static readonly (string Request, string Type, string Body)[] Requests =
    [
        ("POST /plain", Posting.JsonType, """{"name":"Ann"}"""),
        ("POST /formatted", Posting.JsonType, """{"name":"Ann"}"""),
        ("POST /formatted", Posting.XmlType, "<a><name>Ann</name></a>"),
        ("POST /formatted", "Content-Type: text/csv", "Ann"),
        ("POST /form", "Content-Type: application/x-www-form-urlencoded", "name=Ann"),
        ("POST /form", "Content-Type: multipart/form-data; boundary=b",
            "--b\r\nContent-Disposition: form-data; name=name\r\n\r\nAnn\r\n--b--\r\n"),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_coding_that_nothing_has_undone_is_refused_by_name(bool isBuffered)
    {
        await using var app = await Start(web => Use(web, request =>
        {
            if (isBuffered)
            {
                request.EnableBuffering();
            }
        }));

        foreach (var (request, type, body) in Requests)
        {
            (await app.SendBytes(request, Zip(body), type, Gzip)).IsProblem(415, "\"gzip\"").Has("Accept-Encoding", "identity");
        }
    }

    [Theory]
    [InlineData("identity")]
    [InlineData("UTF-8")]
    public async Task A_header_that_names_no_coding_is_ignored(string value)
    {
        await using var app = await Start(_ => { });

        foreach (var (request, type, body) in Requests)
        {
            (await app.SendText(request, body, type, $"Content-Encoding: {value}")).Is(200, "Ann");
        }
    }

    [Fact]
    public async Task Middleware_of_the_apps_own_may_leave_the_header()
    {
        await using var app = await Start(web => Use(web, sent => sent.Body = new GZipStream(sent.Body, CompressionMode.Decompress)));

        foreach (var (request, type, body) in Requests)
        {
            (await app.SendBytes(request, Zip(body), type, Gzip)).Is(200, "Ann");
        }
    }

    [Fact]
    public async Task The_platforms_middleware_widens_what_is_accepted()
    {
        await using var app = await Start(web => web.UseRequestDecompression());

        foreach (var (request, type, body) in Requests)
        {
            (await app.SendBytes(request, Zip(body), type, Gzip)).Is(200, "Ann");
            (await app.SendText(request, body, type, Gzip)).IsProblem(400, "cannot be decompressed");
            (await app.SendText(request, "not compressed at all", type, "Content-Encoding: br")).IsProblem(400, "cannot be decompressed");
            (await app.SendBytes(request, Zip(body.Replace("Ann", new string('a', 9000))), type, Gzip)).IsProblem(413, "8000");
            Assert.Contains("gzip", (await app.SendText(request, body, type, "Content-Encoding: compress")).Is(415)["Accept-Encoding"]);
        }
    }

    private static byte[] Zip(string text)
    {
        using var zipped = new MemoryStream();
        using (var zip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            zip.Write(Encoding.UTF8.GetBytes(text));
        }

        return zipped.ToArray();
    }

    private static void Use(WebApplication app, Action<HttpRequest> change) => app.Use((http, next) =>
    {
        change(http.Request);
        return next(http);
    });

    private static Task<TestApp> Start(Action<WebApplication> middleware) => TestApp.StartKestrel(
        app =>
        {
            middleware(app);
            var rest = app.MapTonic().DisableAntiforgery();
            rest.Post("/plain").To((Person person) => person.Name);
            rest.Post("/formatted").To((Body<Person> person) => person.Value.Name);
            rest.Post("/form").To(([FromForm] string name) => name);
        },
        services => services.AddTonic(tonic => tonic.Formatters.Add(new NameFormatter())).AddRequestDecompression()
            .Configure<KestrelServerOptions>(options => options.Limits.MaxRequestBodySize = 8000));

    public sealed record Person(string Name);

    private sealed class NameFormatter : IFormatter
    {
        public bool CanWrite(string mediaType, Type type) => false;

        public Task WriteAsync(HttpResponse response, object value, Type declaredType) => throw new NotSupportedException();

        public bool CanRead(string mediaType, Type type) => mediaType == "text/csv";

        public async ValueTask<object> ReadAsync(HttpRequest request, Type type)
        {
            using var reader = new StreamReader(request.Body, leaveOpen: true);
            return new Person(await reader.ReadToEndAsync());
        }
    }
}
