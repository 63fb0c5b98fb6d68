using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests.Support;

/// <summary>A source file of the library, read as text for the names that it declares and the names that it uses.</summary>
internal sealed partial class LibraryFile
{
    private const string Library = "Tonic.Fluent";

    private readonly string _namespace;
    private readonly HashSet<string> _importedNamespaces;
    private readonly HashSet<string> _declaredNames;
    private readonly HashSet<string> _usedNames;
    private readonly HashSet<string> _extensionMethods;
    private readonly HashSet<string> _calledMethods;

    public LibraryFile(string path, string text)
    {
        var code = CommentOrText().Replace(text, CodeIn);
        Path = path;
        _namespace = Namespace().Match(code).Groups["name"].Value;
        _importedNamespaces = [.. NamesIn(code, Using())];
        _declaredNames = [.. DeclaredNamesIn(code)];
        _usedNames = [.. UsedNamesIn(code).Except(_declaredNames)];
        _extensionMethods = _namespace == Library ? [.. NamesIn(code, ExtensionDeclaration())] : [];
        _calledMethods = [.. NamesIn(code, Call())];
        Methods = [.. NamesIn(code, MethodDeclaration())];
    }

    public string Path { get; }

    public string[] Methods { get; }

    public static LibraryFile[] ReadAll()
    {
        var source = System.IO.Path.Combine(Checkout.Root, "src", Library);
        return
        [
            .. from file in Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories)
               let path = System.IO.Path.GetRelativePath(source, file).Replace('\\', '/')
               where path.Split('/')[0] is not ("bin" or "obj")
               select new LibraryFile(path, File.ReadAllText(file)),
        ];
    }

    public bool Names(LibraryFile other) => _importedNamespaces.Contains(other._namespace) || _usedNames.Overlaps(other._declaredNames);

    /// <summary>Those that it calls, of the other's extension methods that need no using.</summary>
    public IEnumerable<string> ExtensionsCalledIn(LibraryFile other) => other._extensionMethods.Where(_calledMethods.Contains);

    /// <summary>As another folder can write them with no using: <c>Respond</c>, <c>Mapping.RouteDraft</c>.</summary>
    private IEnumerable<string> DeclaredNamesIn(string code)
    {
        var types = NamesIn(code, TypeDeclaration()).Select(type => Shorten($"{_namespace}.{type}"));

        // The project file gives this one type a global alias.
        return Path == "Model/Route.cs" ? types.Append("Route") : types;
    }

    private static IEnumerable<string> UsedNamesIn(string code) => NamesIn(code, DottedName()).Select(Shorten).SelectMany(PrefixesOf);

    /// <summary>Any of <c>A</c>, <c>A.B</c> and <c>A.B.C</c> may be the type in <c>A.B.C</c>.</summary>
    private static IEnumerable<string> PrefixesOf(string name)
    {
        var parts = name.Split('.');
        return Enumerable.Range(1, parts.Length).Select(count => string.Join('.', parts[..count]));
    }

    private static string Shorten(string name) => OptionalQualifier().Replace(name, "");

    private static IEnumerable<string> NamesIn(string code, Regex pattern) =>
        pattern.Matches(code).Select(match => match.Groups["name"].Value);

    /// <summary>Only an interpolated string holds code.</summary>
    private static string CodeIn(Match commentOrText) =>
        commentOrText.Value.StartsWith('$') ? string.Concat(Hole().Matches(commentOrText.Value)) : "";

    [GeneratedRegex(@"^namespace (?<name>[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^using (\w+ = )?(global::)?(?<name>Tonic\.Fluent\.[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"^(Tonic\.)?(Fluent\.)?(Features\.)?")]
    private static partial Regex OptionalQualifier();

    /// <summary>A generic type's name keeps its bracket, which tells <c>Body&lt;T&gt;</c> from a property named Body.</summary>
    [GeneratedRegex(@"(?<!\w|[^.]\.)(?<name>[A-Z]\w*(\.\w+)*<?)")]
    private static partial Regex DottedName();

    [GeneratedRegex(@"\.(?<name>\w+)(<[^()\n]*>)?\(")]
    private static partial Regex Call();

    [GeneratedRegex(
        @"^(public|internal) [\w ]*?(class|interface|struct|record|enum|delegate \S+) (?<name>[A-Z]\w*<?)", RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"(public|internal) [^=(\n]* (?<name>\w+)\(")]
    private static partial Regex MethodDeclaration();

    [GeneratedRegex(@"(public|internal) static .*?(?<name>\w+)(<[\w, ]+>)?\(\s*this ")]
    private static partial Regex ExtensionDeclaration();

    [GeneratedRegex(@"//.*|\$?""(\\.|[^""\\\n])*""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"\{[^}]*")]
    private static partial Regex Hole();
}
