namespace Tonic.Fluent.Tests.Invocation;

public sealed class ControllerTests
{
    [Theory]
    [InlineData("GET /named/7", "get 7")]
    [InlineData("POST /named/7", "post")]
    [InlineData("VERSION-CONTROL /named/7", "version")]
    [InlineData("PUT /named/7", "execute")]
    [InlineData("GET /chosen", "chosen")]
    [InlineData("GET /interface", "interface")]
    [InlineData("GET /derived/7", "derived")]
    [InlineData("GET /context/7", "7")]
    public async Task The_method_is_found_by_its_name(string request, string expected)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            Array.ForEach(["GET", "POST", "PUT", "version-control"], method => rest.Map(method, "/named/:id").To<Named>());
            rest.Get("/chosen").To<Named>(nameof(Named.Chosen));
            rest.Get("/interface").To<Both>();
            rest.Get("/derived/:id").To<Derived>();
            rest.Get("/context/:id").To<Contextual>();
        });

        (await app.Send(request)).Is(200, expected);
    }

    [Fact]
    public async Task One_that_is_not_registered_is_built_for_each_request_and_disposed()
    {
        var disposed = new TaskCompletionSource();
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To<Counter>(), services => services.AddSingleton(disposed));

        (await app.Send("GET /")).Is(200, "1");
        (await app.Send("GET /")).Is(200, "1");

        await disposed.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    [Fact]
    public async Task One_that_is_registered_lives_as_the_container_says()
    {
        var disposed = new TaskCompletionSource();
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To<Counter>(), services => services.AddSingleton(disposed).AddSingleton<Counter>());

        (await app.Send("GET /")).Is(200, "1");
        (await app.Send("GET /")).Is(200, "2");

        Assert.False(disposed.Task.IsCompleted);
    }

    [Theory]
    [InlineData("/plain", "plain")]
    [InlineData("/keyed", "keyed 5")]
    [InlineData("/marked", "plain")]
    [InlineData("/struct", "plain")]
    public async Task A_constructor_gets_its_services(string path, string expected)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/plain").To<Served>();
                rest.Get("/keyed").To<Keyed>();
                rest.Get("/marked").To<Marked>();
                rest.Get("/struct").To<ServedStruct>();
            },
            services => services.AddSingleton(new Label("plain")).AddKeyedSingleton("key", new Label("keyed")));

        (await app.Send($"GET {path}")).Is(200, expected);
    }

    [Fact]
    public async Task A_constructor_can_refuse_the_request()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To<Contextual>());

        (await app.Send("GET /")).IsProblem(410, "No id.");
    }

    [Fact]
    public async Task One_that_cannot_answer_stops_the_app()
    {
        var message = await TestApp.MistakeIn(rest =>
        {
            rest.Delete("/a").To<Contextual>();
            rest.Get("/b").To<Named>("Absent");
            rest.Get("/c").To<Counter>();
            rest.Get("/d").To<Twice>();
        });

        Assert.Contains("DELETE /a: Contextual has no public method named Delete or Execute.", message);
        Assert.Contains("GET /b: Named has no public method named Absent.", message);
        Assert.Contains("GET /c: Counter needs TaskCompletionSource, which is not a service.", message);
        Assert.Contains("GET /d: Twice has more than one method that fits, Get and GetAsync.", message);
    }

    public sealed record Label(string Text);

    public sealed class Served(Label label)
    {
        public string Get() => label.Text;
    }

    public readonly struct ServedStruct(Label label)
    {
        public string Get() => label.Text;
    }

    public sealed class Keyed([FromKeyedServices("key")] Label label, int size = 5)
    {
        public string Get() => $"{label.Text} {size}";
    }

    public sealed class Marked
    {
        private readonly string _text = "none";

        public Marked()
        {
        }

        [ActivatorUtilitiesConstructor]
        public Marked(Label label) => _text = label.Text;

        public string Get() => _text;
    }

    public class Named
    {
        public string Get(int id) => $"get {id}";

        public Task<string> PostAsync() => Task.FromResult("post");

        public string VersionControl() => "version";

        public string Execute() => "execute";

        public string Chosen() => "chosen";
    }

    public sealed class Derived : Named
    {
        public new string Get(int id) => "derived";
    }

    public sealed class Both : IController
    {
        public string Get() => "get";

        ValueTask<IResult> IController.ExecuteAsync(RestContext rest) => new(Respond.Ok("interface"));
    }

    public sealed class Twice
    {
        public int Get() => 1;

        public Task<int> GetAsync() => Task.FromResult(2);
    }

    public sealed class Contextual(RestContext rest)
    {
        private readonly string _id = rest.Param("id") ?? throw new RestException(410, "No id.");

        public string Get() => _id;
    }

    public sealed class Counter(TaskCompletionSource disposed) : IDisposable
    {
        private int _count;

        public int Get() => ++_count;

        public void Dispose() => disposed.TrySetResult();
    }
}
