using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Tests;

/// <summary>What an editor and hot reload need: little work after an edit, and names that stay.</summary>
public partial class EditTests
{
    private const string Users = """rest.Get("/users/:id").To((int id) => Answers.For(id)); rest.Put("/users").To<Users>();""";
    private const string Answers = "static class Answers { public static IResult For(int id) => Respond.Ok(id); }";
    private const string Controller = "class Users { public string Put(string name) => name; }";
    private const string Notes = """static class Notes { static void Map(RestBuilder rest) => rest.Get("/notes").To((Guid id) => 1); }""";

    private readonly Project _project = new([Project.Mapping(Users), Notes, Answers, Controller, "class Other;"]);

    [Fact]
    public void An_edit_to_another_file_writes_nothing_again()
    {
        _project.Edit(4, "class Other { int Count => 1; }");

        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], Writings());
    }

    [Fact]
    public void An_edit_to_a_mapping_writes_only_that_files_glue()
    {
        _project.Edit(1, Notes.Replace("Guid", "long", StringComparison.Ordinal));

        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified], Writings());
    }

    [Fact]
    public void An_edit_to_a_helper_changes_the_responses_and_not_the_calls()
    {
        _project.Edit(2, Answers.Replace("Ok(id)", "NoContent()", StringComparison.Ordinal));

        Assert.Equal([IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached], Writings());
        Assert.Contains("NoContent", _project.Generated, StringComparison.Ordinal);
        var calls = _project.Run.TrackedSteps["Calls"].SelectMany(step => step.Outputs);
        Assert.DoesNotContain(calls, output => output.Reason == IncrementalStepRunReason.Modified);
    }

    [Fact]
    public void A_route_that_is_added_above_renames_nothing()
    {
        var before = NamesOf("To", "Invoke", "GlueOf");

        _project.Edit(0, Project.Mapping($"""rest.Get("/first").To((bool flag) => flag); {Users}"""));

        Assert.ProperSubset(NamesOf("To", "Invoke", "GlueOf"), before);
    }

    [Fact]
    public void An_edit_to_a_body_keeps_the_names_that_a_running_app_calls()
    {
        var before = NamesOf("Invoke", "GlueOf");

        var edited = Users.Replace("=> Answers", "=> id > 9 ? Respond.NotFound() : Answers", StringComparison.Ordinal);
        _project.Edit(0, Project.Mapping(edited));
        _project.Edit(3, Controller.Replace("=> name",
            """=> name == "" ? throw new RestException(409, "No.") : name""", StringComparison.Ordinal));

        Assert.Equal(4, before.Count);
        Assert.Equal(before, NamesOf("Invoke", "GlueOf"));
    }

    [GeneratedRegex(@"\b([A-Za-z]+)_[0-9a-f]{16}\b")]
    private static partial Regex HashedName();

    private IncrementalStepRunReason[] Writings() =>
        [.. _project.Run.TrackedOutputSteps.Single().Value.SelectMany(step => step.Outputs).Select(output => output.Reason)];

    private HashSet<string> NamesOf(params string[] kinds) =>
        [.. HashedName().Matches(_project.Generated).Where(name => kinds.Contains(name.Groups[1].Value)).Select(name => name.Value)];
}
