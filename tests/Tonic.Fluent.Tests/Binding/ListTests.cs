using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using static Tonic.Fluent.Tests.Binding.Text.Twins;

namespace Tonic.Fluent.Tests.Binding;

/// <summary>Lists whose items are numbered, and lists that have none.</summary>
public sealed class ListTests
{
    [Theory]
    [InlineData("n[0]=4&n[1]=5", "[4, 5]")]
    [InlineData("N%5b10%5d=6&n%5B2%5D=5&n%5B0%5D=4", "[4, 5, 6]")]
    [InlineData("n=3&n[]=4&n[0]=5", "[3, 4, 5]")]
    [InlineData("n[a]=1&nn[0]=2&n[0].x=3&[0]=4&n[=5", "[]")]
    public async Task A_query_can_number_its_items(string query, string expected)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To((int[] n) => Show(n)));

        (await app.Send($"GET /?{query}")).Is(200, expected);
    }

    [Theory]
    [InlineData("f[1] f[0]", "f[0] f[1]")]
    [InlineData("[0] [1]", "[0] [1]")]
    [InlineData("f [0]", "f")]
    [InlineData("other", "null")]
    public async Task Files_can_be_numbered_and_an_optional_list_of_none_is_null(string parts, string expected)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").DisableAntiforgery()
            .To(([FromForm] List<IFormFile>? f) => f is null ? "null" : string.Join(' ', f.Select(file => file.Name))));
        using var form = new MultipartFormDataContent();
        foreach (var name in parts.Split(' '))
        {
            form.Add(new StringContent("1"), name, "a.png");
        }

        (await app.SendContent("POST /", form)).Is(200, expected);
    }

    [Theory]
    [InlineData("other=1")]
    [InlineData("list=&array=&needed=")]
    [InlineData("list[a]=1&array[a]=1&needed[a]=1")]
    public async Task A_forms_optional_list_with_no_items_is_null_and_the_others_are_empty(string form)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").DisableAntiforgery().To(
            ([FromForm] List<int>? list, [FromForm] int[]? array, [FromForm] List<int> needed) =>
                $"{Show(list)} {Show(array)} {Show(needed)}"));

        (await app.SendText("POST /", form, UrlEncoded)).Is(200, "null [] []");
    }

    [Fact]
    public async Task A_blank_leaves_a_list_its_initializer()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(([AsParameters] Filter filter) => Show(filter.Ids)));

        (await app.Send("GET /?ids=")).Is(200, "[9]");
    }

    [Theory]
    [InlineData("")]
    [InlineData("?a=&b=")]
    public async Task Required_fails_for_a_list_with_no_items(string query)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To(([Required] int[] a, [Required] List<int>? b) => Show(a) + Show(b)),
            services => services.AddValidation());

        var answer = await app.Send($"GET /{query}");

        Assert.Equal(["query a", "query b"], answer.Faults().Select(fault => fault.Split(':')[0]));
        Assert.Equal(["a", "b"], answer.Json["errors"].AsObject().Select(error => error.Key));
        (await app.Send("GET /?a=1&b=2")).Is(200, "[1][2]");
    }

    public sealed class Filter
    {
        public int[] Ids { get; set; } = [9];
    }
}
