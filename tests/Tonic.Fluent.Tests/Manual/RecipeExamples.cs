using System.Text.Encodings.Web;
using Fluid;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Manual;

public class RecipeExamples
{
    [Fact]
    public async Task Base_URI()
    {
        await using var running = await Start(app =>
        {
            #region recipe-base-uri
            app.UsePathBase("/shop");
            app.MapTonic().Get("/items/:id").To((string id, RestContext r) => r.Link("item", new { id })).WithName("item");
            #endregion
        });

        (await running.Send("GET /shop/items/1")).Is(200, "/shop/items/1");
        (await running.Send("GET /items/1")).Is(200, "/items/1");
    }

    [Fact]
    public async Task URI_from_the_query()
    {
        await using var running = await Start(app =>
        {
            #region recipe-uri-from-the-query
            app.Use((http, next) =>
            {
                if (http.Request.Query["q"] is [['/', ..] path])
                {
                    http.Request.Path = new PathString(path);
                }

                return next(http);
            });
            app.UseRouting();
            #endregion
            app.MapTonic().Get(@"/items/(\d+)").To((int id) => id);
        });

        (await running.Send("GET /index.php?q=/items/4")).Is(200, "4");
        (await running.Send("POST /?q=/items/4")).Is(405);
        (await running.Send("GET /items/5?q=tea")).Is(200, "5");
    }

    [Fact]
    public async Task Method_override()
    {
        await using var running = await Start(app =>
        {
            #region recipe-method-override
            app.UseHttpMethodOverride(); // the X-HTTP-Method-Override header
            app.UseHttpMethodOverride(new() { FormFieldName = "_method" }); // a field of a form
            app.UseRouting();
            #endregion
            app.MapTonic().Delete("/items/:id").To((int id) => $"deleted {id}");
        });

        (await running.Send("POST /items/1", "X-HTTP-Method-Override: DELETE")).Is(200, "deleted 1");
        (await running.SendContent("POST /items/2", new FormUrlEncodedContent([new("_method", "delete")]))).Is(200, "deleted 2");
        (await running.Send("GET /items/1", "X-HTTP-Method-Override: DELETE")).Is(405);
    }

    [Fact]
    public async Task Global_parameters()
    {
        void Add(IServiceCollection services)
        {
            services.Configure<Site>(site => site.Name = "Tea shop");
        }

        await using var app = await TestApp.StartTonic(
            rest =>
            {
                #region recipe-read-parameters
                rest.Before(r =>
                {
                    r.Http.Items["greeting"] = "Welcome"; // for this request only
                    return null;
                });
                rest.Get("/").To((IOptions<Site> site, HttpContext http) => $"{http.Items["greeting"]} to {site.Value.Name}");
                #endregion
            },
            Add);

        (await app.Send("GET /")).Is(200, "Welcome to Tea shop");
    }

    [Fact]
    public async Task The_request()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region recipe-read-the-request
            rest.Get("/search").To((string term, int page = 1) => $"{term} {page}");
            rest.Get("/agent").To(([FromHeader(Name = "User-Agent")] string agent) => agent);
            rest.Get("/theme").To((HttpRequest request) => request.Cookies["theme"] ?? "light");
            rest.Get("/tree/*rest").To((HttpRequest request) => request.Path.Value!.Split('/')[2]);
            rest.Put("/raw").To((Stream body) => new StreamReader(body).ReadToEndAsync());
            rest.Post("/upload").To(([FromForm] string title, IFormFile file) => $"{title} {file.Length}").DisableAntiforgery();
            #endregion
        });
        using var form = new MultipartFormDataContent
        {
            { new StringContent("Menu"), "title" },
            { new StringContent("12345"), "file", "a.txt" },
        };

        (await app.Send("GET /search?term=green+tea")).Is(200, "green tea 1");
        (await app.Send("GET /agent", "User-Agent: probe")).Is(200, "probe");
        (await app.Send("GET /theme", "Cookie: a=b; theme=dark")).Is(200, "dark");
        (await app.Send("GET /tree/oak/leaf")).Is(200, "oak");
        (await app.SendText("PUT /raw", "{not json", "Content-Type: application/json")).Is(200, "{not json");
        (await app.SendContent("POST /upload", form)).Is(200, "Menu 5");
    }

    [Fact]
    public async Task Session()
    {
        await using var running = await TestApp.Start(
            app =>
            {
                #region recipe-session
                app.UseSession(); // after services.AddDistributedMemoryCache().AddSession()
                app.MapTonic().Post("/visits").To((HttpContext http) =>
                {
                    var visits = (http.Session.GetInt32("visits") ?? 0) + 1;
                    http.Session.SetInt32("visits", visits);
                    return visits;
                });
                #endregion
            },
            services => services.AddTonic().KeepKeysIn(new()).AddDistributedMemoryCache().AddSession());

        var cookie = (await running.Send("POST /visits")).Is(200, "1")["Set-Cookie"]!.Split(';')[0];

        (await running.Send("POST /visits", $"Cookie: {cookie}")).Is(200, "2");
    }

    [Fact]
    public async Task Headers_and_cookies()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region recipe-set-headers
            rest.Post("/theme").To((string name, HttpResponse response) =>
            {
                response.Cookies.Append("theme", name, new() { HttpOnly = true });
                return Respond.NoContent().WithHeader("X-Theme", name);
            });
            #endregion
        });

        (await app.Send("POST /theme?name=dark")).Is(204).Has("X-Theme", "dark").Has("Set-Cookie", "theme=dark; path=/; httponly");
    }

    [Fact]
    public async Task Appending_and_streaming()
    {
        var work = new TaskCompletionSource();
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                #region recipe-stream-a-response
                rest.Get("/progress").Provides("text/plain").To(async (HttpResponse response) =>
                {
                    await response.WriteAsync("started\n"); // the client has this line before the work is done
                    await work.Task;
                    await response.WriteAsync("done\n");
                });
                rest.Get("/signed").After((_, text) => $"{text}, yours truly").To(() => "Goodbye");
                #endregion
            },
            kestrel: true);

        using var reader = new StreamReader(await app.Client.GetStreamAsync(new Uri("/progress", UriKind.Relative)));

        Assert.Equal("started", await reader.ReadLineAsync());
        work.SetResult();
        Assert.Equal("done\n", await reader.ReadToEndAsync());
        (await app.Send("GET /signed")).Is(200, "Goodbye, yours truly");
    }

    [Fact]
    public async Task Templates()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region recipe-template-engine
            var template = new FluidParser().Parse("<h1>Hello {{ name }}</h1>");
            rest.Get("/hello/:name").Provides("text/html", "application/json")
                .AfterAsync(async (r, value) =>
                    r.MediaType == "text/html" ? await template.RenderAsync(new TemplateContext(value), HtmlEncoder.Default) : value)
                .To((string name) => new { name });
            #endregion
        });

        (await app.Send("GET /hello/%3Ci%3E")).Is(200, "<h1>Hello &lt;i&gt;</h1>").Has("Content-Type", "text/html; charset=utf-8");
        (await app.Send("GET /hello/Bo", "Accept: application/json")).Is(200, """{"name":"Bo"}""");
    }

    [Fact]
    public async Task Ranges()
    {
        var path = Path.GetTempFileName();
        try
        {
            await File.WriteAllTextAsync(path, "0123456789");
            await using var app = await TestApp.StartTonic(rest =>
            {
                #region recipe-ranges
                rest.Get("/film").To(() => Results.File(path, "video/mp4", enableRangeProcessing: true));
                #endregion
            });

            (await app.Send("GET /film", "Range: bytes=-3")).Is(206, "789").Has("Content-Range", "bytes 7-9/10");
            (await app.Send("GET /film", "Range: bytes=20-")).Is(416);
            (await app.Send("HEAD /film")).Is(200, "").Has("Content-Length", "10").Has("Accept-Ranges", "bytes");
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static Task<TestApp> Start(Action<WebApplication> map) => TestApp.Start(map, services => services.AddTonic());

    public sealed class Site
    {
        public string Name { get; set; } = "";
    }
}
