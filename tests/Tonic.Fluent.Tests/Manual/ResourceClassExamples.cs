using System.Collections.Concurrent;

namespace Tonic.Fluent.Tests.Manual;

public class ResourceClassExamples
{
    [Fact]
    public async Task A_resource()
    {
        var library = new Library { ["1"] = new("Emma", 3) };
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                #region map-resource-classes
                rest.MapResource<BookResource>();
                rest.Mount("/v2").MapResources(typeof(BookResource).Assembly, "Tonic.Fluent.Tests.Resources.Scanned");
                #endregion
            },
            services => services.AddSingleton(library));

        (await app.Send("GET /v2/found")).Is(200);
        (await app.Send("GET /books/1")).Is(200, """{"title":"Emma","edition":3}""").Has("ETag", "\"3;application/json\"");
        (await app.Send("DELETE /books/1")).Is(428);
        (await app.Send("DELETE /books/1", "If-Match: \"3\"")).Is(204);
        (await app.Send("GET /books/1")).Is(404);
    }

    [Fact]
    public async Task A_condition()
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Preview>());

        (await app.Send("GET /preview", "Cookie: beta=1")).Is(200, "new").Has("Vary", "Cookie");
        (await app.Send("GET /preview")).Is(200, "old");
    }

    public sealed record Book(string Title, int Edition);

    public sealed class Library : ConcurrentDictionary<string, Book>;

    #region resource-class
    [Uri("/books/:id"), ETag(nameof(Version))]
    public class BookResource(Library library)
    {
        [Provides("application/json", "application/xml")]
        public Book? Get(string id) => library.GetValueOrDefault(id);

        [Method("DELETE"), RequirePrecondition]
        public void Withdraw(string id) => library.TryRemove(id, out _);

        private int? Version(string id) => Get(id)?.Edition;
    }
    #endregion

    #region condition-as-an-attribute
    [AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
    public sealed class HasCookieAttribute(string name) : Attribute, ICondition
    {
        public string Vary => "Cookie";

        public bool Holds(RestContext rest) => rest.Http.Request.Cookies.ContainsKey(name);
    }

    [Uri("/preview")]
    public class Preview
    {
        public string Get() => "old";

        [Method("GET"), HasCookie("beta")]
        public string Beta() => "new";
    }
    #endregion
}
