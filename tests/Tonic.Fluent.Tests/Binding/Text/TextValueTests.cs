using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using JsonOptions = Microsoft.AspNetCore.Http.Json.JsonOptions;

namespace Tonic.Fluent.Tests.Binding.Text;

public sealed class TextValueTests
{
    [Theory]
    [InlineData("wash?v=extrahot", "ExtraHot")]
    [InlineData("wash?v=EXTRA-hot", "ExtraHot")]
    [InlineData("wash?v=by+hand", "Manual")]
    [InlineData("wash?v=cold&v=Cold&v=0", "Cold")]
    [InlineData("unit?v=MB", "MB")]
    [InlineData("unit?v=Mb", "Mb")]
    [InlineData("rights?v=read,+write-all&v=top", "Read, WriteAll, Top")]
    [InlineData("rights?v=1&v=2", "Read, WriteAll")]
    [InlineData("bool?v=1&v=ON&v=Yes&v=true", "True")]
    [InlineData("bool?v=0&v=off&v=NO&v=false", "False")]
    [InlineData("maybe-int?v=", "null")]
    [InlineData("maybe-wash?v=", "null")]
    [InlineData("int?v=&v=7&v=07", "7")]
    [InlineData("plain?v=+1,250+&v=+1,250+", "Plain { Text =  1,250  }")]
    [InlineData("ints?v=1,2&v=&v=3,", "[1, 2, 3]")]
    [InlineData("ints?v=1,250", "[1, 250]")]
    [InlineData("ints?v=01,02", "[1, 2]")]
    [InlineData("ints?v=", "[]")]
    [InlineData("maybe-ints?v=1,,3", "[1, null, 3]")]
    [InlineData("decimals?v=1.5,2&v=3,4", "[1.5, 2, 3, 4]")]
    [InlineData("decimals?v=12,05", "[12.05]")]
    [InlineData("washes?v=cold,extra-hot", "[Cold, ExtraHot]")]
    [InlineData("rights-list?v=read,top&v=none", "[Read, Top, None]")]
    [InlineData("dates?v=March+4,+2031", "[2031-03-04]")]
    [InlineData("plains?v=a,b", "[Plain { Text = a,b }]")]
    [InlineData(
        "guids?v=00000000000000000000000000000001,00000000000000000000000000000002",
        "[00000000-0000-0000-0000-000000000001, 00000000-0000-0000-0000-000000000002]")]
    public async Task A_value_is_read_as_it_was_meant(string target, string expected)
    {
        await using var app = await Twins.StartTonic(TextTypes.Named(target.Split('?')[0]));

        (await app.Send($"GET /tonic/{target}")).Is(200, expected);
    }

    [Theory]
    [InlineData("wash?v=tepid", "It must be one of cold, extra-hot, by hand, but it is \"tepid\".")]
    [InlineData("wash?v=Cold,ExtraHot", "It must be one of cold, extra-hot, by hand, but it is \"Cold,ExtraHot\".")]
    [InlineData("wash?v=Cold&v=ExtraHot", "It must have one value, but it is both \"Cold\" and \"ExtraHot\".")]
    [InlineData("unit?v=mB", "It must be one of mb, but it is \"mB\".")]
    [InlineData("rights?v=read,x", "It must be one or more of none, read, write-all, top, but it is \"read,x\".")]
    [InlineData("bool?v=maybe", "It must be true or false, but it is \"maybe\".")]
    [InlineData("bool?v=true&v=false", "It must have one value, but it is both \"true\" and \"false\".")]
    [InlineData("decimal?v=7&v=25", "It must have one value, but it is both \"7\" and \"25\".")]
    [InlineData("plain?v=a&v=b", "It must have one value, but it is both \"a\" and \"b\".")]
    [InlineData("plain?v=x", "It must be in the format that the API defines for it, but it is \"x\".")]
    [InlineData("char?v=ab", "It must be one character, but it is \"ab\".")]
    [InlineData("ints?v=1,000", "It must be written as 1000, since \"1,000\" has more than one reading.")]
    public async Task A_refusal_says_what_would_do(string target, string detail)
    {
        await using var app = await Twins.StartTonic(TextTypes.Named(target.Split('?')[0]));

        Assert.Equal([$"query v: {detail}"], (await app.Send($"GET /tonic/{target}")).Faults());
    }

    [Fact]
    public async Task Each_faulty_item_is_listed_up_to_the_limit_and_a_long_one_is_cut()
    {
        await using var app = await Twins.StartTonic(TextTypes.Named("ints", "int"));

        Assert.Equal(2, (await app.Ask("tonic/ints", "1,x", "y")).Faults().Length);
        Assert.Equal(50, (await app.Ask("tonic/ints", string.Join(',', Enumerable.Range(0, 80).Select(i => $"x{i}")))).Faults().Length);
        Assert.InRange((await app.Ask("tonic/int", new string('x', 5000))).IsProblem(400).Body.Length, 400, 1000);
    }

    [Theory]
    [InlineData("header", "v: 9x876")]
    [InlineData("header", "v: 9,876")]
    [InlineData("header", "v: 9876", "v: 5")]
    [InlineData("header-date", "v: 04.03.9876")]
    public async Task Nothing_of_a_header_is_repeated(string type, params string[] headers)
    {
        await using var app = await Twins.StartTonic(TextTypes.Named(type));

        var answer = await app.Send($"GET /tonic/{type}", headers);

        Assert.StartsWith("header v: ", Assert.Single(answer.Faults()), StringComparison.Ordinal);
        Assert.DoesNotContain("876", $"{answer.Json["detail"]} {answer.Faults()[0]}", StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_list_binds_wherever_an_array_does()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(
            (List<int> a, IList<int> b, ICollection<string> c, IEnumerable<Wash> d, IReadOnlyList<int?> e, IReadOnlyCollection<int> f) =>
            {
                b.Add(9);
                return Twins.Show(new object[] { a, b, c, d, e, f });
            }));

        (await app.Send("GET /?a=1,2&b[]=3&c=x,y&d=cold&e=&e=4")).Is(200, "[[1, 2], [3, 9], ['x,y'], [Cold], [null, 4], []]");
    }

    [Fact]
    public async Task An_enum_leaves_the_JSON_options_open_until_a_request_comes()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To((Wash v) => v.ToString()));

        Assert.False(app.App.Services.GetRequiredService<IOptions<JsonOptions>>().Value.SerializerOptions.IsReadOnly);
        (await app.Send("GET /?v=x")).IsProblem(400, "Cold, ExtraHot, Manual");
    }

    [Fact]
    public async Task A_malformed_TryParse_stops_the_app_unless_the_type_is_an_item_of_a_body()
    {
        Assert.Contains("TryParse", await TestApp.MistakeIn(rest => rest.Get("/").To(([FromQuery] Malformed v) => "")));

        await using var app = await TestApp.StartTonic(rest => rest.Post("/").To((Malformed[] v) => v.Length));
        (await app.SendText("POST /", "[{},{}]", "Content-Type: application/json")).Is(200, "2");
    }

    private sealed class Malformed
    {
        public static int TryParse(string text) => text.Length;
    }
}
