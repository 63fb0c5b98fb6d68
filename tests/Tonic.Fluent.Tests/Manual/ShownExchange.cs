using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests.Manual;

/// <summary>A <c>curl -i</c> command in a page's console block, and the output that is shown for it.</summary>
public sealed partial record ShownExchange(string Command, string Output)
{
    public delegate Task<Answer> Sender(string request, HttpContent? content, string[] headers);

    /// <summary>Those in the section whose heading starts with this text.</summary>
    public static List<ShownExchange> In(string page, string heading)
    {
        var section = PageTests.Read(page).Split($"\n{heading}")[1].Split("\n## ")[0];
        return [.. Exchange().Matches(section).Select(match => new ShownExchange(match.Groups[1].Value, match.Groups[2].Value.Trim()))];
    }

    public Task AssertTrueOf(HttpClient client) =>
        AssertTrueOf((request, content, headers) => Answer.To(client, request, content, headers));

    /// <summary>Pages leave out most headers, and a problem's type, title and status. All else must be as shown.</summary>
    public async Task AssertTrueOf(Sender send)
    {
        var headAndBody = Output.Split("\n\n", 2);
        var head = headAndBody[0].Split('\n');
        var body = headAndBody.ElementAtOrDefault(1) ?? "";

        var answer = await Send(send);

        Assert.StartsWith($"HTTP/1.1 {answer.Status} ", head[0], StringComparison.Ordinal);
        Assert.All(head.Skip(1).Select(line => line.Split(": ", 2)), header => answer.Has(header[0], header[1]));
        if (answer.Status < 400)
        {
            Assert.Equal(body, answer.Body);
            return;
        }

        var problem = answer.Json.AsObject();
        problem.Remove("type");
        problem.Remove("title");
        problem.Remove("status");
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(body), problem), $"{Command} gives {answer.Body}");
    }

    private Task<Answer> Send(Sender send)
    {
        var words = new Queue<string>(Word().Matches(Command).Select(word => word.Value.Trim('\'')));
        string? method = null;
        string? path = null;
        HttpContent? content = null;
        List<string> headers = [];
        while (words.TryDequeue(out var word))
        {
            switch (word)
            {
                case "-X":
                    method = words.Dequeue();
                    break;
                case "-H":
                    headers.Add(words.Dequeue());
                    break;
                case "--json":
                    content = new ByteArrayContent(Encoding.UTF8.GetBytes(words.Dequeue()));
                    headers.AddRange("Content-Type: application/json", "Accept: application/json");
                    break;
                default:
                    Assert.Matches("^localhost:50[08]0/", word);
                    path = word[word.IndexOf('/')..];
                    break;
            }
        }

        method ??= content is null ? "GET" : "POST";
        return send($"{method} {path}", content, [.. headers]);
    }

    [GeneratedRegex(@"^\$ curl -i ([^\n]*)\n(.*?)(?=^\$ |^```)", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Exchange();

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}
