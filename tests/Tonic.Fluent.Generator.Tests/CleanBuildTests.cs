using Microsoft.CodeAnalysis.CSharp;

namespace Tonic.Fluent.Generator.Tests;

/// <summary>Whatever compiles without the generator compiles with it, and with no new warning.</summary>
public class CleanBuildTests
{
    [Theory]
    [InlineData("""(string? a, List<string?>? b, int?[] c) => a""", "")]
    [InlineData("""(decimal a = 1.5m, double b = double.NaN, DayOfWeek c = DayOfWeek.Friday, Guid d = default) => a""", "")]
    [InlineData("""(params string[] all) => all.Length""", "")]
    [InlineData("""((int A, string? B) pair) => (Status: 201, Value: pair)""", "")]
    [InlineData("""(dynamic value, List<dynamic> more) => value""", "")]
    [InlineData("""async Task<dynamic> (nint size) => await Task.FromResult(size)""", "")]
    [InlineData("""() => new { Id = 1 }""", "")]
    [InlineData("""() => new[] { new { Id = 1 } }""", "")]
    [InlineData("""async () => await Task.FromResult(new { Id = 1 })""", "")]
    [InlineData("""() => (200, new { Id = 1 })""", "")]
    [InlineData("""() => TypedResults.Ok(new { Id = 1 })""", "")]
    [InlineData("""() => Respond.Ok(new { Id = 1 })""", "")]
    [InlineData("""() => Task.FromResult(Task.FromResult(1))""", "")]
    [InlineData("""() => Task.FromResult<object?>(null)""", "")]
    [InlineData("""delegate (int id) { return id; }""", "")]
    [InlineData("""new Func<int, string>(id => "")""", "")]
    [InlineData("""(Delegate)(Own)(id => { })""", "delegate void Own(int id);")]
    [InlineData("""(ref int id) => id""", "")]
    [InlineData("""(ReadOnlySpan<char> text) => text.Length""", "")]
    [InlineData("""Parse<int>""", "static T? Parse<T>(T? value) => value;")]
    [InlineData("""(Secret secret) => secret""", "record Secret;")]
    [InlineData("""() => Respond.Ok(new Secret())""", "record Secret;")]
    [InlineData("""(Outer<int>.Inner<string> value) => value""", "internal class Outer<T> { internal class Inner<U>; }")]
    [InlineData("""(Outer<Secret>.Inner value) => 1""", "record Secret; internal class Outer<T> { internal class Inner; }")]
    [InlineData("""(@class @event) => @event""", "internal record @class(int @int);")]
    [InlineData("""(Grows<int> value) => 1""",
        "internal class Grows<T> { public Grows<List<T>>? A { get; set; } public Grows<T[]>? B { get; set; } }")]
    [InlineData("""(Odd value) => 1""",
        "internal unsafe class Odd { public int* A { get; set; } public Span<int> B => []; public int[,]? C { get; } }")]
    [InlineData("""(Microsoft.AspNetCore.Http.Metadata.IEndpointMetadataProvider value) => 1""", "")]
    [InlineData("""([FromForm] IReadOnlyDictionary<string, ISet<int>> value) => 1""", "")]
    public void Odd_functions(string handler, string members) =>
        new Project([Project.Mapping($"""rest.Post("/").To({handler});""", members)]).Build();

    [Theory]
    [InlineData("internal class C { public void Get() { } public static Task Put(int @in) => null!; public T? Post<T>() => default; }")]
    [InlineData("internal class C { public int Get(ref int a) => a; public int Get(int a) => a; public Span<int> Put() => []; }")]
    [InlineData("""internal class C { [Obsolete("old")] public void Get() { } [Obsolete("gone", true)] public void Put() { } }""")]
    [InlineData("""internal class C { [System.Diagnostics.CodeAnalysis.Experimental("NEW1")] public void Get() { } }""")]
    [InlineData("internal class C : ControllerBase { public IResult Get() => Results.Ok(); }")]
    [InlineData("internal record struct C(int Id) { public int Get() => Id; }")]
    [InlineData("internal interface C { int Get(); static int Put() => 1; }")]
    [InlineData("internal class C : IController { ValueTask<IResult> IController.ExecuteAsync(RestContext rest) => default; }")]
    [InlineData("""internal class C { [Before("Guard")] public void Get() { } IResult? Guard(Secret secret) => null; enum Secret { } }""")]
    [InlineData("internal class B<T> { public virtual Task Get(T id) => null!; }"
        + "internal class C : B<int> { public override Task<int> Get(int id) => null!; }")]
    [InlineData("class C { public void Get() { } }")]
    [InlineData("internal class C { public void Log(__arglist) { } }")]
    [InlineData("internal class C { [System.Runtime.InteropServices.UnmanagedCallersOnly] public static int Call(int a) => a; }")]
    [InlineData("internal class B<T, U> { public void Add(T a) { } public void Add(U b) { } } internal class C : B<int, int>;")]
    public void Odd_controllers(string controller)
    {
        const string Routes = """rest.Get("/").To<C>(); rest.Put("/").To<C>("Put"); rest.MapResource<C>(); Respond.Forward<C>();""";

        new Project([Project.Mapping(Routes, controller)]).Build();
    }

    [Fact]
    public void Types_that_another_file_cannot_name()
    {
        var project = new Project(
        [
            """
            file record Local(int Id);

            [Uri("/local")]
            file class LocalResource { public int Get() => 1; }

            [Uri("/static")]
            static class StaticResource { public static int Get() => 1; }

            class Generic<T, TController>
            {
                class Nested;

                void Map(RestBuilder rest)
                {
                    rest.Post("/a").To((Local local) => local);
                    rest.Post("/b").To((T value, Nested nested) => value);
                    rest.Get("/c").To(() => default(T));
                    rest.Get("/d").To<TController>();
                    rest.MapResources(typeof(StaticResource).Assembly);
                }
            }
            """,
        ]);

        project.Build();
    }

    [Fact]
    public void Obsolete_types_warn_only_where_the_user_wrote_them() => new Project(
    [
        """
        [Obsolete("old")] record Old;
        [Obsolete("gone", error: true)] record Gone;
        [Obsolete("all")]
        static class Routes
        {
            static void Map(RestBuilder rest)
            {
                rest.Post("/old").To((Old old) => Respond.Ok(old));
                rest.Post("/gone").To((Gone gone) => Respond.Ok(gone));
            }
        }
        """,
    ]).Build();

    [Fact]
    public void Every_way_to_write_the_call_is_intercepted()
    {
        var project = new Project(
        [
            """
            #nullable disable
            using static Tonic.Fluent.Respond;

            static class Routes
            {
                static void Map(RestBuilder rest, string method)
                {
                    rest?.Get("/a")?.To((string name) => name);
                    rest.Get("/b").To(handler: (int id) => id);
                    rest.Get("/c").To<Shelf>(methodName: method);
                    rest.Get("/d").To(_ => Forward<Shelf>());
                    rest.Get("/e").To(async _ => await Task.FromResult(NoContent()));
                    rest.MapResources(inNamespace: null, assembly: typeof(Shelf).Assembly);
                    rest?.ETag(version: (int id) => id);
                    HandlerConditions.Before(guard: (int id) => (IResult)null, builder: rest);
                    System.Linq.Expressions.Expression<Action> later = () => rest.Get("/f").To<Shelf>();
                }
            }

            [Uri("/shelf")]
            class Shelf { public int Get() => 1; }
            """,
        ]);

        project.Build();
        Assert.Equal(10, project.Intercepted);
    }

    [Fact]
    public void Another_librarys_methods_of_the_same_names_are_left_alone()
    {
        var project = new Project(["class Mapper { void To(Delegate map) => To((int id) => id); void To<T>() => To<Mapper>(); }"]);

        project.Build();
        Assert.Empty(project.Generated);
    }

    [Fact]
    public void Code_that_is_half_written_does_not_stop_the_generator()
    {
        const string Routes = """rest.Get("/").To((Missing a) => b); rest.Get("/").To<Missing>(); rest.MapResources(); rest.ETag(""";
        var project = new Project([Project.Mapping(Routes)]);

        Assert.Null(project.Run.Exception);
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp10, 0)]
    [InlineData(LanguageVersion.CSharp11, 2)]
    [InlineData(LanguageVersion.CSharp12, 2)]
    public void Glue_needs_CSharp_11(LanguageVersion language, int intercepted)
    {
        const string Routes = """rest.Get("/").To((int id) => id > 0 ? Respond.Ok(id) : Respond.NotFound()); rest.Put("/").To<C>();""";
        var project = new Project([Project.Mapping(Routes, "internal class C { public Task Put(int[] ids) => null!; }")], language);

        project.Build();
        Assert.Equal(intercepted, project.Intercepted);
    }

    [Fact]
    public void Nothing_is_written_where_interceptors_are_not_allowed()
    {
        var project = new Project([Project.Mapping("""rest.Get("/").To((int id) => id);""")], isOn: false);

        project.Build();
        Assert.Empty(project.Generated);
    }

    [Fact]
    public void Two_projects_may_share_their_internals()
    {
        var routes = Project.Mapping("""rest.Get("/").To((int id) => id); rest.Put("/").To<Shelf>();""");
        const string Shared = """
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]
            class Shelf { public int Put(int id) => id; }
            """;
        var library = new Project([routes, Shared], name: "Library").Build();
        var app = new Project([routes.Replace("Routes", "AppRoutes", StringComparison.Ordinal)], uses: library);

        app.Build();
        Assert.Equal(2, app.Intercepted);
    }

    [Theory]
    [InlineData("")]
    [InlineData("namespace Shared.@event;")]
    public async Task A_type_whose_name_the_app_also_uses_is_left_to_reflection(string space)
    {
        const string Types = "public record Note(int Id); public class Notes { public static Note Put(Note note) => note; }";
        var library = new Project([$"{space} {Types}"], name: "Library").Build();
        var routes = """class Routes { void Map(RestBuilder rest) { rest.Put("/a").To(Notes.Put); rest.Put("/b").To<Notes>(); } }""";
        var app = new Project([$"{space} record Note(string Text); {routes}"], uses: library);

        app.Build();
        Assert.Contains("Note by its name alone. Use another type", (await app.WarningsWith("PublishAot"))[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_type_behind_an_extern_alias_is_left_to_reflection()
    {
        var library = new Project(["public record Note(int Id);"], name: "Library").Build();
        var routes = Project.Mapping("""rest.Post("/").To((old::Note note) => Respond.Ok(note));""");

        new Project([$"extern alias old; {routes}"], uses: library.WithAliases(["old"])).Build();
    }
}
