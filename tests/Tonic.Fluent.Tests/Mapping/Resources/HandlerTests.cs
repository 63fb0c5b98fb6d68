namespace Tonic.Fluent.Tests.Mapping.Resources;

public class HandlerTests
{
    [Theory]
    [InlineData("GET /shelf", 200, "shelf all")]
    [InlineData("GET /shelf/top", 200, "shelf top")]
    [InlineData("POST /shelf", 200, "post")]
    [InlineData("PATCH /shelf", 200, "static")]
    [InlineData("OPTIONS /shelf", 200, "options")]
    [InlineData("PURGE /shelf", 200, "PURGE")]
    [InlineData("VERSION-CONTROL /shelf", 200, "VERSION-CONTROL")]
    [InlineData("COPY /shelf", 200, "named Put")]
    [InlineData("PUT /shelf", 405, null)]
    [InlineData("DELETE /shelf", 405, null)]
    [InlineData("DUST /shelf", 405, null)]
    [InlineData("TOSTRING /shelf", 405, null)]
    [InlineData("GET /rows/4/b", 200, "4 b")]
    [InlineData("POST /rows/4/b", 405, null)]
    public async Task Only_the_methods_that_are_named_or_marked_answer(string request, int status, string? body)
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Shelf>());

        (await app.Send(request)).Is(status, body);
    }

    [Fact]
    public async Task An_instance_is_built_for_each_request_and_may_refuse_it()
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Door>());

        (await app.Send("GET /door?key=1")).Is(200, "1");
        (await app.Send("GET /door?key=1")).Is(200, "1");
        (await app.Send("GET /door", "If-None-Match: *")).IsProblem(423, "Locked.");
    }

    [Theory]
    [InlineData("GET /mounted/found", 200)]
    [InlineData("GET /mounted/below", 200)]
    [InlineData("GET /mounted/method-only", 200)]
    [InlineData("GET /found", 404)]
    [InlineData("GET /mounted/beside", 404)]
    [InlineData("GET /mounted/abstract", 404)]
    [InlineData("GET /mounted/shelf", 404)]
    public async Task A_namespace_is_mapped_with_those_below_it(string request, int status)
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Mount("/mounted").MapResources(typeof(Shelf).Assembly, typeof(Tests.Resources.Scanned.Found).Namespace).Cache(0));

        (await app.Send(request)).Is(status).Has("Cache-Control", status == 200 ? "no-cache" : null);
    }

    [Theory]
    [InlineData("MapResource<Idle>(): it has no handler.")]
    [InlineData("MapResource<Faulty>(): Get has no URI. Put [Uri] on the class or the method; it is not inherited.")]
    [InlineData("MapResource<Faulty>(): Hidden has [Method] but cannot be reached. Make it public.")]
    [InlineData("MapResource<Faulty>(): List has [Uri] but no HTTP method.")]
    [InlineData("GET /a: an attribute names the method Get, but Faulty has none that fits. Declare it as IResult? Get(RestContext rest).")]
    [InlineData("GET /b: When runs in routing, which has no instance yet. Make IsOpen static")]
    [InlineData("GET /c: \"max-age=soon\" is not a Cache-Control header.")]
    [InlineData("GET /lambda: an attribute names the method Check, but a lambda has no class")]
    [InlineData("\"No.Such.Namespace\"): no class there has [Uri].")]
    public async Task Mistakes_stop_the_app(string expected)
    {
        var message = await TestApp.MistakeIn(rest =>
        {
            rest.MapResource<Idle>();
            rest.MapResource<Faulty>();
            rest.MapResources(typeof(Shelf).Assembly, "No.Such.Namespace");
            rest.Get("/lambda").To([Before("Check")] () => "x");
        });

        Assert.Contains(expected, message, StringComparison.Ordinal);
    }

    [Uri("/shelf"), Uri("/shelf/:name")]
    public class Shelf
    {
        public static string Patch() => "static";

        public string Get(string name = "all") => $"shelf {name}";

        public Task<string> PostAsync() => Task.FromResult("post");

        public string Options() => "options";

        [Method("purge"), Method("VERSION-CONTROL")]
        public string Other(HttpRequest request) => request.Method;

        [Method("COPY")]
        public string Put() => "named Put";

        [Method("GET"), Uri(@"/rows/(\d+)/([a-z])")]
        public string Row(int row, string place) => $"{row} {place}";

        public string Dust() => "unreachable";

        protected string Delete() => "unreachable";
    }

    [Uri("/door"), ETag(nameof(Version))]
    public class Door
    {
        private int _calls;

        public Door(RestContext rest) => _ = rest.Http.Request.Query.ContainsKey("key") ? 0 : throw new RestException(423, "Locked.");

        public int Get() => ++_calls;

        private static string Version() => "1";
    }

    [Uri("/idle")]
    public class Idle;

    public class Faulty : Idle
    {
        public string Get() => "x";

        [Uri("/list")]
        public string List() => "x";

        [Method("GET"), Uri("/a"), Before(nameof(Get))]
        public string A() => "x";

        [Method("GET"), Uri("/b"), When(nameof(IsOpen))]
        public string B() => "x";

        [Method("GET"), Uri("/c"), Cache("max-age=soon")]
        public string C() => "x";

        [Method("GET")]
        protected string Hidden() => "x";

        private bool IsOpen() => true;
    }
}
