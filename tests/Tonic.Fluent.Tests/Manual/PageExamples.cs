using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Manual;

public class PageExamples
{
    private const string Html = "Accept: text/html";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_form_needs_the_token_from_its_page(bool besideBlazor)
    {
        var entries = new List<string>();
        await using var running = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic();

                #region page-form
                app.UseAntiforgery(); // after services.AddAntiforgery()
                rest.Get("/guestbook").Provides("application/json").View<GuestbookPage>().To(() => entries.ToArray());
                rest.Post("/guestbook").To(([FromForm] string text) =>
                {
                    entries.Add(text);
                    return Respond.SeeOther("/guestbook");
                });
                #endregion
            },
            services =>
            {
                services.AddTonic().KeepKeysIn(new()).AddAntiforgery();
                _ = besideBlazor ? services.AddRazorComponents() : null;
            });

        (await running.SendContent("POST /guestbook", new FormUrlEncodedContent([new("text", "x")]))).IsProblem(400, "antiforgery");
        (await Submit(running, "/guestbook", "text=%3Ci%3E")).Is(303).Has("Location", "/guestbook");

        Assert.Contains("<p>&lt;i&gt;</p>", (await running.Send("GET /guestbook", Html)).Body);
        Assert.Equal("<i>", (string)Assert.Single((await running.Send("GET /guestbook")).Json.AsArray()));
    }

    [Fact]
    public async Task A_stranger_is_sent_to_sign_in()
    {
        static bool IsRight(string name, string password) => (name, password) is ("ann", "secret");

        await using var running = await TestApp.Start(
            app =>
            {
                app.UseAntiforgery();
                var rest = app.MapTonic();

                #region page-sign-in
                rest.Get("/sign-in").To(() => Respond.View<SignInPage>());
                rest.Post("/sign-in").To(async ([FromForm] string name, [FromForm] string password, HttpContext http) =>
                {
                    if (!IsRight(name, password))
                    {
                        return Respond.Status(403, Respond.View<SignInPage>());
                    }

                    await http.SignInAsync(new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.Name, name)], "Cookies")));
                    return Respond.SeeOther("/mine");
                });
                rest.Get("/mine").Secure().Provides("application/json").View<GuestbookPage>()
                    .To((ClaimsPrincipal user) => new[] { user.Identity!.Name });
                #endregion
            },
            services =>
            {
                services.AddTonic().KeepKeysIn(new()).AddAntiforgery();

                #region page-cookies
                services.AddAuthorization().AddAuthentication().AddCookie(o => o.LoginPath = "/sign-in");
                #endregion
            });

        (await running.Send("GET /mine", Html)).Is(302).Has("Location", "http://localhost/sign-in?ReturnUrl=%2Fmine");
        (await running.Send("GET /mine")).Is(401);
        (await Submit(running, "/sign-in", "name=ann&password=guess")).Is(403).Has("Set-Cookie", null);
        var signedIn = (await Submit(running, "/sign-in", "name=ann&password=secret")).Is(303).Has("Location", "/mine");

        Assert.Contains("<p>ann</p>", (await running.Send("GET /mine", Html, CookieOf(signedIn))).Is(200).Body);
    }

    private static async Task<Answer> Submit(TestApp app, string path, string fields)
    {
        var page = (await app.Send($"GET {path}", Html)).Is(200);
        var token = page.Body.Split("value=\"")[1].Split('"')[0];
        return await app.SendText(
            $"POST {path}",
            $"{fields}&__RequestVerificationToken={token}",
            "Content-Type: application/x-www-form-urlencoded",
            CookieOf(page));
    }

    private static string CookieOf(Answer answer) => $"Cookie: {answer["Set-Cookie"]!.Split(';')[0]}";

    public class SignInPage : ComponentBase
    {
        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenElement(0, "form");
            builder.OpenComponent<AntiforgeryToken>(1);
            builder.CloseComponent();
            builder.CloseElement();
        }
    }

    public sealed class GuestbookPage : SignInPage
    {
        [Parameter]
        public string[] Model { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            base.BuildRenderTree(builder);
            builder.OpenElement(1, "p");
            builder.AddContent(2, string.Join(", ", Model));
            builder.CloseElement();
        }
    }
}
