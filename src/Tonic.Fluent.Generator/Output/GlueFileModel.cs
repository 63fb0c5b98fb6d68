using Tonic.Fluent.Generator.Glue;

namespace Tonic.Fluent.Generator.Output;

/// <summary>All that is generated for one source file.</summary>
internal sealed record GlueFileModel(
    string Name, EquatableArray<InterceptorModel> Calls, EquatableArray<(string Key, string Expression)> Responses)
{
    public static IEnumerable<GlueFileModel> Group(
        IEnumerable<InterceptorModel> calls, IEnumerable<HandlerOutcomesModel> responses, string projectFolder)
    {
        var responsesByPath = responses.ToLookup(call => call.Path);
        return
        [
            .. from call in calls
               group call by call.Path into file
               let handlers = responsesByPath[file.Key].SelectMany(call => call.Handlers).Distinct()
               select new GlueFileModel(NameFor(file.Key, projectFolder), new(file), new(handlers)),
        ];
    }

    /// <summary>From the path within the project, so that a build is the same on every machine.</summary>
    private static string NameFor(string path, string projectFolder)
    {
        var start = path.StartsWith(projectFolder, StringComparison.Ordinal) ? projectFolder.Length : 0;
        var relative = path.Substring(start).Replace('\\', '/');
        var stem = relative.Substring(relative.LastIndexOf('/') + 1).TakeWhile(char.IsLetterOrDigit);
        return $"{HashedNameFactory.Create(string.Concat(stem), relative)}.g.cs";
    }
}
