using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.FileProviders;

namespace Tonic.Fluent.Tests.Platform;

/// <summary>Middleware and other endpoints around a route.</summary>
public class MiddlewareTests
{
    [Theory, BothWays]
    public async Task Bodies_are_compressed_and_decompressed(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseResponseCompression().UseRequestDecompression();
                way.Map(app, "POST /", (Parcel parcel) => parcel);
            },
            services => services.AddResponseCompression().AddRequestDecompression(),
            kestrel: true);
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write("""{"to":"ann"}"""u8);
        }

        var answer = await app.SendBytes("POST /", packed.ToArray(), Ways.Json, "Content-Encoding: gzip", "Accept-Encoding: gzip");

        Assert.Equal("""{"to":"ann","kilos":1}""", Unzip(answer.Is(200).Has("Content-Encoding", "gzip")));
    }

    [Theory]
    [InlineData("/plain")]
    [InlineData("/hashed")]
    public async Task Compression_adds_to_Vary_and_keeps_304(string path)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseResponseCompression();
                var rest = app.MapTonic().Provides("application/json", "application/xml");
                rest.Get("/plain").ETag(_ => "1").To(() => new Parcel("ann"));
                rest.Get("/hashed").ETag().To(() => new Parcel("ann"));
            },
            services => services.AddResponseCompression(),
            kestrel: true);

        var answer = (await app.Send($"GET {path}", "Accept: application/xml", "Accept-Encoding: gzip"))
            .Has("Vary", "Accept, Accept-Encoding");

        Assert.Contains("<to>ann</to>", Unzip(answer), StringComparison.Ordinal);
        (await app.Send($"GET {path}", "Accept: application/xml", "Accept-Encoding: gzip", $"If-None-Match: {answer["ETag"]}")).Is(304, "");
    }

    [Theory]
    [InlineData("GET /files/12", 200, "route 12")]
    [InlineData("GET /files/a.txt", 200, "file")]
    [InlineData("GET /files/abc", 200, "fallback")]
    [InlineData("POST /files/abc", 200, "fallback")]
    [InlineData("GET /files/b.txt", 404, "")]
    [InlineData("POST /files/12", 405, null)]
    public async Task Static_files_and_the_fallback_get_what_a_regex_does_not_match(string request, int status, string? body)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, "a.txt"), "file");
            using var files = new PhysicalFileProvider(folder.FullName);
            await using var app = await Ways.Start(app =>
            {
                app.UseStaticFiles(new StaticFileOptions { FileProvider = files, RequestPath = "/files" });
                app.MapTonic().Get("/(?:files|a/b)/([0-9]+)").To((int number) => $"route {number}");
                app.MapFallback(() => "fallback");
            });

            (await app.Send(request)).Is(status, body);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory, BothWays]
    public async Task Errors_are_executed_again_on_another_route(Way way)
    {
        await using var app = await Ways.Start(app =>
        {
            app.UseExceptionHandler("/error").UseStatusCodePagesWithReExecute("/status/{0}");
            way.Map(app, "GET /throws/{id}", string (int id) => throw new InvalidOperationException("boom"));
            way.Map(app, "GET /empty", () => Results.StatusCode(409));
            way.Map(app, "GET /error", (HttpContext http) => new { http.Features.Get<IExceptionHandlerFeature>()!.Error.Message });
            way.Map(app, "GET /status/{code}", (int code) => $"page {code}");
        });

        (await app.Send("GET /throws/1")).Is(500, """{"message":"boom"}""");
        (await app.Send("GET /empty")).Is(409, "page 409");
        (await app.Send("GET /nowhere")).Is(404, "page 404");
    }

    [Theory, BothWays]
    public async Task An_error_page_that_returns_nothing_keeps_the_status(Way way)
    {
        await using var app = await Ways.Start(app =>
        {
            app.UseStatusCodePagesWithReExecute("/status");
            way.Map(app, "GET /status", () => { });
        });

        (await app.Send("GET /nowhere")).Is(404);
    }

    [Fact]
    public async Task A_second_execution_negotiates_afresh()
    {
        await using var app = await Ways.Start(app =>
        {
            app.UseExceptionHandler("/error/7");
            var rest = app.MapTonic();
            rest.Get("/throws/:id").Provides("text/csv").Lang("de").Cache(60).ETag(_ => "1")
                .To(string (RestContext _) => throw new IOException());
            rest.Get("/error/([0-9])").Provides("text/html")
                .To((RestContext r) => $"{r.MediaType} {r.Language} {r.Param(0)} {r.Param("id")}");
        });

        (await app.Send("GET /throws/1")).Is(500, "text/html  7 ").Has("Content-Language", null).Has("ETag", null);
    }

    [Theory, BothWays]
    public async Task A_path_base_and_short_circuits_apply(Way way)
    {
        await using var app = await Ways.Start(app =>
        {
            app.UsePathBase("/base").UseRouting().Run(http => http.Response.WriteAsync("held"));
            way.Map(app, "GET /short", () => "short").ShortCircuit();
            way.Map(app, "GET /long", () => "long");
        });

        (await app.Send("GET /base/short")).Is(200, "short");
        (await app.Send("GET /base/long")).Is(200, "held");
    }

    [Theory]
    [InlineData("GET /stock/1", 200, "tonic")]
    [InlineData("PUT /stock/1", 200, "mvc put")]
    [InlineData("GET /stock/all", 200, "mvc all")]
    [InlineData("GET /shelf/show", 200, "mvc show")]
    [InlineData("GET /shelf/12", 200, "tonic")]
    [InlineData("DELETE /stock/1", 405, null)]
    public async Task Mvc_controllers_share_paths_with_routes(string request, int status, string? body)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.MapControllerRoute("default", "{controller}/{action}");
                app.MapTonic().Get("/stock/:id").Alias("/shelf/[0-9]+").To(() => "tonic");
            },
            services => services.AddControllers().AddApplicationPart(typeof(ShelfController).Assembly));

        (await app.Send(request)).Is(status, body).Has("Allow", status == 405 ? "GET, HEAD, PUT, OPTIONS" : null);
    }

    [Theory]
    [InlineData("GET /a/1/x", 200, "tonic")]
    [InlineData("GET /a/x/x", 200, "mvc show")]
    [InlineData("GET /health", 200, "Healthy")]
    [InlineData("POST /health", 200, "tonic")]
    [InlineData("POST /a/1/x", 405, null)]
    public async Task A_dynamic_fallback_and_an_endpoint_for_any_method_work_beside_routes(string request, int status, string? body)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.MapFallbackToController("Show", "Shelf");
                app.MapHealthChecks("/health");
                app.MapTonic().Get("/(?:a|b/c)/[0-9]+/.+").To(() => "tonic");
                app.MapTonic().Post("/health").To(() => "tonic");
            },
            services => services.AddHealthChecks().Services.AddControllers().AddApplicationPart(typeof(ShelfController).Assembly));

        (await app.Send(request)).Is(status, body);
    }

    private static string Unzip(Answer answer)
    {
        using var text = new StreamReader(new GZipStream(new MemoryStream(answer.Bytes), CompressionMode.Decompress), Encoding.UTF8);
        return text.ReadToEnd();
    }
}

public class ShelfController : ControllerBase
{
    [HttpPut("/stock/{id}")]
    public string Replace() => "mvc put";

    [HttpGet("/stock/all")]
    public string All() => "mvc all";

    public string Show() => "mvc show";
}
