namespace Tonic.Fluent.Generator.Tests.ResponseAnalysis;

public class ReaderLimitTests
{
    [Theory]
    [InlineData("new Old()", "[Obsolete] class Old { }")]
    [InlineData("new Outer.Inner()", "[Obsolete] class Outer { public class Inner { } }")]
    [InlineData("new Trial[0]", "[System.Diagnostics.CodeAnalysis.Experimental(\"TRY1\")] class Trial { }")]
    [InlineData("new List<Local>()", "file class Local { }")]
    [InlineData("new[] { new { A = 1 } }", "")]
    [InlineData("(dynamic)1", "")]
    [InlineData("new List<dynamic?>()", "")]
    [InlineData("new Dictionary<string, (int? A, string? B)>()", "")]
    [InlineData("(int?)Environment.ProcessId", "")]
    [InlineData("new @class()", "class @class { }")]
    public void AnyValueBuildsWithoutAWarning(string value, string type)
    {
        var mapping = Project.Mapping($"""rest.Get("/a").To(IResult () => Respond.Created("/", (object){value}));""");
        var project = new Project([$"#pragma warning disable CS0612, TRY1\n{mapping} {type}"]);

        project.Build();
        Assert.Contains("\"Created\"", project.Generated, StringComparison.Ordinal);
    }

    [Fact]
    public void ATypeParameterThatNobodyHasFilledStaysOutOfGeneratedCode()
    {
        const string Routes = """
            rest.Get("/a").To(() => Respond.Created("/", new List<T>()));
            rest.Get("/b").To(() => Respond.Ok(default(T)));
            """;

        new Project([$"class InClass<T> {{ void Map(RestBuilder rest) {{ {Routes} }} }}"]).Build();
        new Project([$"class InMethod {{ void Map<T>(RestBuilder rest) {{ {Routes} }} }}"]).Build();
    }

    [Fact]
    public void HelpersThatBranchWithoutEndAreGivenUp()
    {
        var helpers = Enumerable.Range(0, 40).Select(level => $$"""
            static RestResult H{{level}}(int n) => n switch
            {
                1 => H{{level + 1}}(1), 2 => H{{level + 1}}(2), 3 => H{{level + 1}}(3), 4 => H{{level + 1}}(4), 5 => H{{level + 1}}(5),
                6 => H{{level + 1}}(6), 7 => H0(n), _ => throw new RestException(400 + n),
            };
            """);
        var members = $"{string.Concat(helpers)} static RestResult H40(int n) => Respond.Conflict();";
        var project = new Project([Project.Mapping("""rest.Get("/a").To((int n) => n > 0 ? H0(n) : Respond.NoContent());""", members)]);

        project.Build();
        Assert.Contains("\"NoContent\"", project.Generated, StringComparison.Ordinal);
        Assert.DoesNotContain("\"Conflict\"", project.Generated, StringComparison.Ordinal);
    }

    [Fact]
    public void AHelperThatWasMetTooDeepIsReadAgainWhereItIsNear()
    {
        var helpers = Enumerable.Range(0, 15).Select(level => $"static void H{level}() => H{level + 1}();");
        var members = $"{string.Concat(helpers)} static void H15() => throw new RestException(409);";
        var project = new Project([Project.Mapping("""rest.Get("/a").To(() => { H0(); H10(); });""", members)]);

        Assert.Contains("RestException), null, 409", project.Generated, StringComparison.Ordinal);
    }

    [Fact]
    public void HelpersThatAllCallEachOtherDoNotHideALaterThrow()
    {
        var callAll = string.Concat(Enumerable.Range(0, 20).Select(number => $"H{number}();"));
        var helpers = Enumerable.Range(0, 20).Select(number => $"static void H{number}() {{ {callAll} }}");
        var members = $"{string.Concat(helpers)} static void Refuse() => throw new RestException(409);";
        var project = new Project([Project.Mapping("""rest.Get("/a").To(() => { H0(); Refuse(); });""", members)]);

        Assert.Contains("RestException), null, 409", project.Generated, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("() => Respond.Ok(Missing())")]
    [InlineData("() => { throw new RestException(); }")]
    [InlineData("() => Respond.Status()")]
    [InlineData("() => Task.FromResult()")]
    [InlineData("() => { var a = a; return (a, ); }")]
    public void CodeThatIsBeingTypedDoesNotStopTheGenerator(string handler) =>
        Assert.Null(new Project([Project.Mapping($"""rest.Get("/a").To({handler});""")]).Run.Exception);
}
