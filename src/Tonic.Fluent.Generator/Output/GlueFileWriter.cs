using Tonic.Fluent.Generator.Glue;
using Tonic.Fluent.Generator.MappingCalls;

namespace Tonic.Fluent.Generator.Output;

/// <summary>
/// Writes the glue for one source file. What a running app goes on calling, the invokers above all, stands in members whose names no
/// edit to a handler's body changes: hot reload makes a member that has gone throw.
/// </summary>
internal sealed class GlueFileWriter
{
    public const string Glue = "global::Tonic.Fluent.CompilerServices.Glue";

    private const string InvokerType = "global::System.Func<object, object[], global::System.Threading.Tasks.ValueTask<object>>";

    private const string Analysis = "global::System.Diagnostics.CodeAnalysis";

    private readonly Dictionary<string, string> _responses = [];
    private readonly SortedDictionary<string, string> _members = new(StringComparer.Ordinal);

    private GlueFileWriter(GlueFileModel file)
    {
        foreach (var (key, expression) in file.Responses)
        {
            _responses[key] = expression;
        }
    }

    public static string Write(GlueFileModel file)
    {
        var writer = new GlueFileWriter(file);
        var interceptors = new List<(InterceptorModel Call, string Body)>();
        foreach (var call in file.Calls)
        {
            interceptors.Add((call, writer.InterceptorBody(call)));
        }

        foreach (var alike in interceptors.GroupBy(each => (each.Call.Method, each.Call.IsTrimSafe, each.Body)))
        {
            var (method, isTrimSafe, body) = alike.Key;
            writer.AddInterceptor(method, isTrimSafe, body, alike.Select(each => each.Call.Location));
        }

        var kept = file.Calls.SelectMany(call => call.KeptTypes).Distinct().OrderBy(statement => statement, StringComparer.Ordinal);
        writer._members["KeepTypes"] = Lines([.. SourceTemplates.KeepTypesAttributes, "private static void KeepTypes()", Block(kept)]);

        var members = string.Join("\n\n", [.. writer._members.Values, SourceTemplates.Helpers]);
        var type = Lines([SourceTemplates.ClassAttributes, "file static class Interceptors", Block([members])]);
        return Lines([SourceTemplates.Header, "", $"namespace {InterceptorSupportCheck.Namespace}", Block([type]), ""]);
    }

    private static string Lines(IEnumerable<string> lines) => string.Join("\n", lines);

    private static string Block(IEnumerable<string> statements) =>
        Lines(["{", .. statements.SelectMany(statement => statement.Split('\n')).Select(line => $"    {line}".TrimEnd()), "}"]);

    /// <summary>
    /// Without these, the trimmer warns of the call to the library, as it would of the user's own. They are also how
    /// <see cref="Trimming.TrimWarningSuppressor"/> tells that an interceptor is safe to trim.
    /// </summary>
    private static string[] Suppressions() => [SourceTemplates.Suppress("IL2026"), SourceTemplates.Suppress("IL3050")];

    private void AddInterceptor(InterceptorSignature method, bool isTrimSafe, string body, IEnumerable<string> locations)
    {
        var name = HashedNameFactory.Create(method.Name, $"{method.Signature}{isTrimSafe}{body}");
        _members[name] = Lines(
        [
            .. locations,
            $"[{Analysis}.DynamicDependency(nameof(KeepTypes))]",
            .. isTrimSafe ? Suppressions() : [],
            $"public static {method.ReturnType} {name}{method.Signature}",
            body,
        ]);
    }

    /// <summary>Adds the lookups and invokers that the body names, too.</summary>
    private string InterceptorBody(InterceptorModel call)
    {
        var statements = new List<string>();
        if (call.Function is { } function)
        {
            var callAs = function.Invoker is null ? "null" : $"typeof({function.Invoker.CallAs})";
            statements.AddRange(function.GenericCalls);
            statements.Add($"{Glue}.AddFunction({call.Method.FunctionParameter}, {callAs}, {NewGlue(function, call.Location)});");
        }

        foreach (var controller in call.Controllers)
        {
            statements.Add($"{Glue}.AddController(typeof({controller.Type}), {AddLookup(controller)});");
        }

        return Block([.. statements, $"return {call.Method.Call};"]);
    }

    /// <summary>Adds the method that finds the glue for a controller's method, and gives its name.</summary>
    private string AddLookup(ControllerModel controller)
    {
        var name = HashedNameFactory.Create("GlueOf", controller.Type);
        if (!_members.ContainsKey(name))
        {
            var cases = controller.Methods.Select(method =>
                Lines([$"if ({method.Test})", Block([.. method.Glue.GenericCalls, $"return {NewGlue(method.Glue, method.Key)};"]), ""]));
            var body = Block([.. controller.GenericCalls, .. cases, "return null;"]);
            _members[name] = Lines([$"private static {Glue} {name}(global::System.Reflection.MethodInfo method)", body]);
        }

        return name;
    }

    private string NewGlue(HandlerModel glue, string key)
    {
        var invoker = glue.Invoker is null ? "null" : AddInvoker(glue.Invoker);
        return $"new {Glue}({invoker}, {(_responses.TryGetValue(key, out var metadata) ? metadata : "null")})";
    }

    private string AddInvoker(InvokerModel invoker)
    {
        if (invoker.Declaration is not null)
        {
            _members[invoker.CallAs!] = $"private {invoker.Declaration}";
        }

        // A lambda, because the runtime calls the delegate of a static method through a stub.
        var name = HashedNameFactory.Create("Invoke", invoker.Body);
        _members[name] = Lines([$"private static {InvokerType} {name} => static (target, arguments) =>", $"{Block([invoker.Body])};"]);
        return name;
    }
}
