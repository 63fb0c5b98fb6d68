using System.Text.Json;
using static Tonic.Fluent.Tests.Bodies.Posting;

namespace Tonic.Fluent.Tests.Bodies.Json;

public sealed class JsonSyntaxTests
{
    [Theory]
    [InlineData("{\"id\":1,\n/* who */\"name\":\"a\"}", "at $ (line 2, byte 1). A comment is not allowed")]
    [InlineData("// note\n{}", "A comment")]
    [InlineData("{} # note", "A comment")]
    [InlineData("{\"id\":1 // note\n}", "A comment")]
    [InlineData("{\"id\":1,\n}", "A trailing comma")]
    [InlineData("{\"tags\":[\"a\",]}", "at $.tags[1] (line 1, byte 14). A trailing comma")]
    [InlineData("{'id':1}", "straight double quotes")]
    [InlineData("{\"name\":“a”}", "straight double quotes")]
    [InlineData("{id:1}", "name must come here, in double quotes")]
    [InlineData("{\"id\" 1}", "A colon must follow")]
    [InlineData("{\"id\":1 \"name\":\"a\"}", "A comma or } must come here")]
    [InlineData("{\"tags\":[\"a\"}", "A comma or ] must come here")]
    [InlineData("{\"id\":}", "A value is missing")]
    [InlineData("{\"id\":007}", "no leading zero")]
    [InlineData("{\"id\":NaN}", "true, false or null")]
    [InlineData("{\"name\":\"C:\\dir\"}", "a backslash that starts no escape")]
    [InlineData("{\"name\":\"a\nb\"}", "holds a line break")]
    [InlineData("{\"name\":\"a", "It ends before")]
    [InlineData("{\"id\":1", "It ends before")]
    [InlineData("{\"id\":\"wrong, but the syntax comes first\",", "It ends before")]
    [InlineData("{}\n{}", "(line 2, byte 1). More follows the value")]
    [InlineData(" \n", "It holds no value")]
    public async Task A_syntax_error_gives_its_place_and_cause(string json, string mention)
    {
        await using var app = await Start<Note>();

        Assert.Equal([""], (await app.SendText(Plain, json, JsonType)).IsProblem(400, "not valid JSON", mention).FaultNames());
    }

    [Fact]
    public async Task What_the_options_allow_is_no_fault()
    {
        await using var app = await Start<Note>(options =>
        {
            options.ReadCommentHandling = JsonCommentHandling.Skip;
            options.AllowTrailingCommas = true;
        });

        Assert.Equal(["/id"], (await app.SendText(Plain, """{/* a */"id":/* b */"x"/* c */,"tags":["a",],}""", JsonType)).FaultNames());
        (await app.SendText(Plain, """{"id":1 /* a */ 2}""", JsonType)).IsProblem(400, "A comma or }");
    }

    [Fact]
    public async Task No_damage_to_a_document_gets_a_500_or_an_empty_list()
    {
        const string Good = """
            {"count":1,"due":"2031-03-25","named":"xl","lines":[{"sku":"a\n"},null],"byYear":{"1":2},"pet":{"lives":9,"kind":"cat"},
             "node":{"a":[1,{"b":null}]},"point":{"x":-1},"sorted":[true]}
            """;
        string[] pieces = ["", "\"", "{", "}", "[", "]", ",", ":", "\\", "null", "1", "\"$ref\":1,", "\"kind\":2,", "/*", "é", "{}", "\0"];
        var random = new Random(10);
        await using var app = await Start<FaultListTests.Order>();

        for (var i = 0; i < 1000; i++)
        {
            var at = random.Next(Good.Length - 4);
            var json = Good.Remove(at, random.Next(4)).Insert(at, pieces[random.Next(pieces.Length)]);
            var answer = await app.SendText(Plain, json, JsonType);
            Assert.True(answer.Status == 200 || answer.Faults().Length > 0, json);
            Assert.DoesNotMatch("System|Tonic|Int32|`", answer.Body);
        }
    }

    public sealed record Note(int Id, string? Name, string[]? Tags);
}
