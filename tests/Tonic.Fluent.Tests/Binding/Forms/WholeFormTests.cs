using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using static Tonic.Fluent.Tests.Binding.Text.Twins;

namespace Tonic.Fluent.Tests.Binding.Forms;

/// <summary>Forms that are empty, or cannot be read at all.</summary>
public sealed class WholeFormTests
{
    [Theory]
    [InlineData("/fields", "False 4")]
    [InlineData("/object", "False False")]
    [InlineData("/whole", "0 0")]
    public async Task A_form_of_unticked_checkboxes_has_no_content(string path, string expected)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.DisableAntiforgery();
                rest.Post("/fields").To(([FromForm] bool news, [FromForm] int size = 4) => $"{news} {size}");
                rest.Post("/object").To(([FromForm] Consent consent) => $"{consent.News} {consent.Offers}");
                rest.Post("/whole").To((IFormCollection form) => $"{form.Count} {form.Files.Count}");
            },
            kestrel: true);

        (await app.SendText($"POST {path}", "", UrlEncoded)).Is(200, expected);
        (await app.Send($"POST {path}")).IsProblem(400, "must have content");
    }

    [Fact]
    public async Task An_empty_form_leaves_an_optional_object_null_beside_a_required_one_of_its_type()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").DisableAntiforgery()
            .To(([FromForm] Consent given, [FromForm] Consent? other = null) => $"{given.News} {other is null}"));

        (await app.SendText("POST /", "", UrlEncoded)).Is(200, "False True");
    }

    [Fact]
    public async Task An_empty_form_needs_its_antiforgery_token_too()
    {
        await using var app = await TestApp.StartKestrel(
            web =>
            {
                web.UseAntiforgery();
                web.MapTonic().Post("/").To(([FromForm] bool news) => news);
            },
            services => services.AddTonic().AddAntiforgery());

        (await app.SendText("POST /", "", UrlEncoded)).IsProblem(400, "antiforgery token");
    }

    [Theory]
    [InlineData("name=%FF", UrlEncoded)]
    [InlineData("name=%00", UrlEncoded)]
    [InlineData("x", "Content-Type: multipart/form-data")]
    public async Task A_form_that_cannot_be_read_is_one_fault_among_the_others(string content, string type)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").DisableAntiforgery()
                .To(([FromForm, Required] string name, [FromForm] int age, int page, [Range(1, 5)] int size) => name),
            services => services.AddValidation());

        var faults = (await app.SendText("POST /?page=x&size=9", content, type)).Faults();

        Assert.Equal(["query page", "form ", "query size"], faults.Select(fault => fault.Split(':')[0]));
    }

    public sealed record Consent(bool News, bool Offers);
}
