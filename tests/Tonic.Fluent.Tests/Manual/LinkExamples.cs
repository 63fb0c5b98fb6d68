namespace Tonic.Fluent.Tests.Manual;

public class LinkExamples
{
    [Fact]
    public async Task Links()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region link-to-a-route
            rest.Get(@"/orders/(\d+)").To((int number) => new { number }).WithName("order");

            rest.Post("/orders").To(r => Respond.Created(r.Link("order", new { number = 12 }))); // Location: /orders/12
            rest.Get("/orders").To(r => Respond.Ok(Array.Empty<int>())
                .WithLink("last", r.Link("order", new { number = 12, view = "a b" }))); // Link: </orders/12?view=a%20b>; rel="last"
            #endregion
        });

        (await app.Send("POST /orders")).Is(201).Has("Location", "/orders/12");
        (await app.Send("GET /orders")).Has("Link", "</orders/12?view=a%20b>; rel=\"last\"");
    }

    [Fact]
    public async Task Negotiated()
    {
        var pages = new Dictionary<string, string> { ["/help.txt.de"] = "Hilfe", ["/help"] = "Help" };
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region negotiated-uris
            rest.Get("/help").To((RestContext r) =>
                r.NegotiatedUris().Select(pages.GetValueOrDefault).FirstOrDefault(page => page is not null));
            #endregion
        });

        (await app.Send("GET /help", "Accept: text/plain", "Accept-Language: fr, de")).Is(200, "Hilfe");
        (await app.Send("GET /help")).Is(200, "Help");
    }

    [Fact]
    public async Task Extensions()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/film").Provides("video/mp4", "video/webm").WithExtensions().To((RestContext r) => r.MediaType),
            services =>
            {
                #region add-an-extension
                services.AddTonic(o => o.Extensions["webm"] = "video/webm");
                #endregion
            });

        (await app.Send("GET /film.webm")).Is(200, "video/webm");
    }
}
