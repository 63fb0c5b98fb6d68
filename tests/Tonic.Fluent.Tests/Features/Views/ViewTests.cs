using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Tonic.Fluent.Tests.Features.Views;

public sealed class ViewTests
{
    private const string Html = "text/html; charset=utf-8";

    [Theory]
    [InlineData("/bare", "text/html", 200, Html, "<p>&lt;b&gt; at /bare</p>")]
    [InlineData("/bare", "*/*", 200, "application/json; charset=utf-8", "<b>")]
    [InlineData("/result", "text/html", 201, Html, "<p>&lt;b&gt; at /result</p>")]
    [InlineData("/after", "*/*", 200, Html, "<p>1! at /after</p>")]
    [InlineData("/error", "text/html", 409, "text/plain; charset=utf-8", "<b>")]
    [InlineData("/null", "text/html", 404, "application/problem+json; charset=utf-8", null)]
    [InlineData("/chosen", "application/json", 200, Html, "<p>&lt;b&gt; at /chosen</p>")]
    public async Task A_view_renders_the_value_of_a_success(string path, string accept, int status, string type, string? body)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/bare").Provides("application/json").View<Page>().To(() => "<b>");
            rest.Get("/result").View<Page>().To(() => Respond.Created("/1", "<b>"));
            rest.Get("/after").View<Page>().After((_, value) => $"{value}!").To(() => 1);
            rest.Get("/error").View<Page>().To(() => (409, "<b>"));
            rest.Get("/null").View<Page>().To(string () => null);
            rest.Get("/chosen").To(() => Respond.View<Page>("<b>"));
        });

        (await app.Send($"GET {path}", $"Accept: {accept}")).Is(status, body).Has("Content-Type", type);
    }

    [Fact]
    public async Task A_view_that_cannot_take_the_value_stops_the_app()
    {
        var message = await TestApp.MistakeIn(rest =>
        {
            rest.Get("/a").View<Page>().To(() => 1);
            rest.Get("/b").View<Blank>().To(() => 1);
        });

        Assert.Contains("GET /a: the view Page takes String, but the handler returns Int32.", message);
        Assert.Contains("GET /b: the view Blank has nowhere to put the value.", message);
    }

    public sealed class Blank : ComponentBase;

    public sealed class Page : ComponentBase
    {
        [Parameter]
        public string Model { get; set; }

        [Inject]
        public RestContext Rest { get; set; }

        protected override async Task OnInitializedAsync() => await Task.Yield();

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenElement(0, "p");
            builder.AddContent(1, $"{Model} at {Rest.Http.Request.Path}");
            builder.CloseElement();
        }
    }
}
