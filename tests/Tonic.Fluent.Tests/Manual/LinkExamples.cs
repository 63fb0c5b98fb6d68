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
            #endregion

            rest.Get("/last").To((RestContext r) => r.Link("order", new { number = 12, view = "a b" }));
            rest.Get("/orders").To(r => Respond.Ok(Array.Empty<int>())
                .WithLink("last", r.Link("order", new { number = 12, view = "a b" })));
        });

        (await app.Send("POST /orders")).Is(201).Has("Location", "/orders/12");
        (await app.Send("GET /last")).Is(200, "/orders/12?view=a%20b");
        (await app.Send("GET /orders")).Has("Link", "</orders/12?view=a%20b>; rel=\"last\"");
    }

    [Fact]
    public async Task NextPage()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region link-to-self
            rest.Get("/orders").To((RestContext r, int page = 1) => Respond.Ok(OrdersOn(page))
                .WithLink("next", r.LinkToSelf(new { page = page + 1 })));
            #endregion
        });

        (await app.Send("GET /orders?sort=date&page=2")).Is(200, "[2]").Has("Link", "</orders?sort=date&page=3>; rel=\"next\"");

        static int[] OrdersOn(int page) => [page];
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
