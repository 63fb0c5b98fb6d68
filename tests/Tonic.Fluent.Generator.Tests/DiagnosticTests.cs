using Microsoft.CodeAnalysis.CSharp;

namespace Tonic.Fluent.Generator.Tests;

public class DiagnosticTests
{
    [Theory]
    [InlineData("""rest.Post("/").To((Secret secret) => 1);""", "Secret cannot be named from another file. Make it internal or public")]
    [InlineData("""rest.Get("/").To<Secret>();""", "Secret cannot be named from another file. Make it internal or public")]
    [InlineData("""Respond.Forward<Secret>();""", "Secret cannot be named from another file")]
    [InlineData("""rest.Post("/").To((Shape shape) => 1);""", "Circle cannot be named from another file")]
    [InlineData("""rest.Get("/").To(() => TypedResults.Ok(new { Id = 1 }));""", "it has an anonymous type. Declare a record")]
    [InlineData("""Delegate made = () => 1; rest.Get("/").To(made);""", "Write the lambda, or the method's name, in the call itself")]
    [InlineData("""Delegate made = () => 1; rest.ETag(made);""", "Write the lambda, or the method's name, in the call itself")]
    [InlineData("""rest.MapResources(typeof(string).Assembly);""", "Pass typeof(X).Assembly in the project that has the classes")]
    [InlineData("""Add<int>(); void Add<T>() => rest.Post("/").To((T value) => 1);""", "T is a type parameter")]
    public async Task Only_a_trimmed_app_is_told_what_has_no_glue(string routes, string remedy)
    {
        const string Types = """
            class Secret { public int Get() => 1; }
            [System.Text.Json.Serialization.JsonDerivedType(typeof(Circle))] internal class Shape;
            class Circle : Shape;
            """;
        var project = new Project([Project.Mapping(routes, Types)]);

        project.Build();
        var warning = Assert.Single(await project.WarningsWith("PublishAot"));
        Assert.StartsWith("TONIC001: ", warning, StringComparison.Ordinal);
        Assert.Contains(remedy, warning, StringComparison.Ordinal);
        Assert.Equal([warning], await project.WarningsWith("PublishTrimmed"));
        Assert.Empty(await project.WarningsWith("PublishReadyToRun"));
    }

    [Theory]
    [InlineData("""rest.Get("/").To((int id) => id);""")]
    [InlineData("""rest.Get("/").To<Own>();""")]
    [InlineData("""Func<RestContext, IResult> made = _ => Respond.NoContent(); rest.Get("/").To(made);""")]
    [InlineData("""Add<Own>(); void Add<T>() => rest.Get("/").To<T>();""")]
    public async Task What_works_in_a_trimmed_app_gets_no_warning(string routes)
    {
        const string Own = "class Own : IController { public ValueTask<IResult> ExecuteAsync(RestContext rest) => default; }";
        var project = new Project([Project.Mapping(routes, Own)]);

        project.Build();
        Assert.Empty(await project.WarningsWith("PublishAot"));
    }

    [Fact]
    public async Task Code_that_says_it_needs_reflection_gets_no_warning()
    {
        const string Method = """
            [System.Diagnostics.CodeAnalysis.RequiresUnreferencedCode("It takes any function.")]
            static void Add(RestBuilder rest, Delegate handler) => rest.Get("/").To(handler);
            """;

        Assert.Empty(await new Project([Project.Mapping("", Method)]).WarningsWith("PublishAot"));
    }

    [Theory]
    [InlineData("IL2026", 0)]
    [InlineData("IL2026:Members annotated with RequiresUnreferencedCode", 0)]
    [InlineData("IL3050", 0)]
    [InlineData("TONIC001", 0)]
    [InlineData("IL3000", 1)]
    public async Task Only_a_suppression_of_the_same_risk_silences_the_warning(string suppressed, int warnings)
    {
        var method = $"""
            [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("Trimming", "{suppressed}")]
            static void Add(RestBuilder rest, Delegate handler) => rest.Get("/").To(handler);
            """;

        Assert.Equal(warnings, (await new Project([Project.Mapping("", method)]).WarningsWith("PublishAot")).Length);
    }

    [Fact]
    public async Task A_generator_that_cannot_run_says_why()
    {
        string[] files = [Project.Mapping("""rest.Get("/").To((int id) => id);""")];

        var old = Assert.Single(await new Project(files, LanguageVersion.CSharp10).WarningsWith("PublishAot"));
        var off = Assert.Single(await new Project(files, isOn: false).WarningsWith("PublishAot"));

        Assert.Contains("Raise LangVersion", old, StringComparison.Ordinal);
        Assert.Contains("EnableTonicGenerator", off, StringComparison.Ordinal);
    }
}
