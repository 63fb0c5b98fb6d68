using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Tonic.Fluent.Tests.Bodies;

public sealed class FormTests
{
    private const string UrlEncoded = "Content-Type: application/x-www-form-urlencoded";
    private const string Multipart = "Content-Type: multipart/form-data; boundary=b";
    private const string File = "--b\r\nContent-Disposition: form-data; name=file; filename=a.txt\r\n\r\n\u00FF\u00FE\r\n";
    private const string Name = "--b\r\nContent-Disposition: form-data; name=name\r\n";
    private const string End = "--b--\r\n";

    [Theory]
    [InlineData("", "name=Zo%C3%AB+%26+co%2B%3D", "Zoë & co+=")]
    [InlineData("", "name=Zo\u00C3\u00AB", "Zoë")]
    [InlineData("", "\u00EF\u00BB\u00BFname=a", "a")]
    [InlineData("", "name=100%", "100%")]
    [InlineData("", "name=%2541", "%41")]
    [InlineData("", "name=%%34%31%4%31", "%41%41")]
    [InlineData("; charset=\"utf8\"", "name=Zo%c3%ab", "Zoë")]
    [InlineData("; charset=ISO-8859-1", "name=Zo%EB+%80", "Zoë €")]
    [InlineData("; charset=windows-1252", "name=Zo\u00EB", "Zoë")]
    [InlineData("; charset=windows-1251", "name=%C0%ED%FF", "Аня")]
    [InlineData("; charset=Shift_JIS", "name=%83%5C%83A%83%41", "ソアア")]
    public async Task Escapes_are_bytes_in_the_forms_charset(string charset, string latin1, string expected)
    {
        await using var app = await Start();

        (await Post(app, "/name", latin1, UrlEncoded + charset)).Is(200, expected);
    }

    [Theory]
    [InlineData("/name", "name=Zo%EB", "not valid UTF-8")]
    [InlineData("/name", "name=Zo\u00EB", "not valid UTF-8")]
    [InlineData("/name", "name=%C3", "not valid UTF-8")]
    [InlineData("/name", "name=%00", "invalid characters")]
    [InlineData("/name", "other=1", "name is required, and is missing from the form.")]
    [InlineData("/name", "", "name is required, and is missing from the form.")]
    [InlineData("/object", "name=a&age=old", "\"old\" is not a valid value for age.")]
    [InlineData("/object", "name=a", "Age is required")]
    [InlineData("/object", "other=1", "person is required, but the form has none of its fields.")]
    [InlineData("/object", "name=a&age=-1", "The form's values do not fit what is expected.")]
    public async Task A_failure_says_why(string route, string latin1, string mention)
    {
        await using var app = await Start();

        (await Post(app, route, latin1, UrlEncoded)).IsProblem(400, mention);
    }

    [Fact]
    public async Task A_files_bytes_are_left_alone()
    {
        await using var app = await Start();

        (await Post(app, "/upload", Name + "\r\nZo\u00C3\u00AB\r\n" + File + End, Multipart)).Is(200, "Zoë a.txt 2");
    }

    [Theory]
    [InlineData(Name + "\r\nZo\u00EB\r\n" + File + End, 400, "part name holds bytes that are not valid UTF-8")]
    [InlineData(Name + "Content-Type: text/plain; charset=utf-7\r\n\r\na\r\n" + File + End, 415, "UTF-7")]
    [InlineData(Name + "\r\na\r\n" + End, 400, "file is required")]
    [InlineData(Name + "\r\na\r\n" + File, 400, "to its end")]
    [InlineData(Name + "no colon\r\n\r\na\r\n" + End, 400, "no colon")]
    [InlineData("--b\r\n\r\na\r\n" + End, 400, "Content-Disposition")]
    public async Task A_faulty_multipart_form_says_why(string latin1, int status, string mention)
    {
        await using var app = await Start();

        (await Post(app, "/upload", latin1, Multipart)).IsProblem(status, mention);
    }

    [Fact]
    public async Task Each_limit_is_named()
    {
        await using var app = await Start(kestrel: true);

        (await Post(app, "/name", string.Concat(Enumerable.Repeat("a=1&", 1025)), UrlEncoded)).IsProblem(400, "1024");
        (await Post(app, "/name", $"{new string('k', 2049)}=1", UrlEncoded)).IsProblem(400, "2048");
        (await Post(app, "/name", $"name={new string('v', 9000)}", UrlEncoded)).IsProblem(413, "limit of 8000 bytes");
        (await Post(app, "/upload", $"{Name}\r\n{new string('v', 9000)}\r\n{End}", Multipart)).IsProblem(413, "limit of 8000 bytes");
    }

    private static Task<Answer> Post(TestApp app, string route, string latin1, string type) =>
        app.SendBytes($"POST {route}", Encoding.Latin1.GetBytes(latin1), type);

    private static Task<TestApp> Start(bool kestrel = false) => TestApp.StartTonic(
        rest =>
        {
            rest.DisableAntiforgery();
            rest.Post("/name").To(([FromForm] string name) => name);
            rest.Post("/object").To(([FromForm] Person person) => person.Name);
            rest.Post("/upload").To(([FromForm] string name, IFormFile file) => $"{name} {file.FileName} {file.Length}");
        },
        services => services.Configure<KestrelServerOptions>(options => options.Limits.MaxRequestBodySize = 8000),
        kestrel);

    public sealed record Person(string Name, int Age)
    {
        public int Age { get; } = Age >= 0 ? Age : throw new ArgumentException("Not for the client to read.");
    }
}
