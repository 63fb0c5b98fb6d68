using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>The fields and files of a form whose names start with one path, such as <c>lines[0]</c>. Letter case does not count.</summary>
internal sealed class FormFieldScope
{
    private readonly IFormCollection _form;
    private readonly List<string> _names;

    private FormFieldScope(IFormCollection form, List<string> names, string path, int depth)
    {
        _form = form;
        _names = names;
        Path = path;
        Depth = depth;
    }

    /// <summary>As the client has spelt it, if it has sent anything here. Empty for the whole form.</summary>
    public string Path { get; }

    /// <summary>How many members and items lead here.</summary>
    public int Depth { get; }

    public bool IsEmpty => _names.Count == 0;

    /// <summary>The texts whose name is the path itself.</summary>
    public StringValues Texts => IsEmpty ? StringValues.Empty : _form[Path];

    /// <summary>The texts of a list, whose name can end in <c>[]</c>.</summary>
    public StringValues ListedTexts => IsEmpty ? StringValues.Empty : StringValues.Concat(_form[Path], _form[$"{Path}[]"]);

    public IFormFile? File => IsEmpty ? null : _form.Files.GetFile(Path);

    /// <summary>The files of a list, whose name can end in <c>[]</c>.</summary>
    public IReadOnlyList<IFormFile> ListedFiles => IsEmpty ? [] : [.. _form.Files.GetFiles(Path), .. _form.Files.GetFiles($"{Path}[]")];

    public IFormFileCollection AllFiles => _form.Files;

    public static FormFieldScope Of(IFormCollection form) =>
        new(form, [.. form.Keys, .. form.Files.Select(file => file.Name)], "", depth: 0);

    public FormFieldScope Member(string name)
    {
        var path = Path.Length == 0 || name.StartsWith('[') ? Path + name : $"{Path}.{name}";
        var names = _names.FindAll(sent => IsWithin(sent, path));
        return new(_form, names, names.Count == 0 ? path : names[0][..path.Length], Depth + 1);
    }

    /// <summary>What follows the path in square brackets, by the text between them, in the order of the form.</summary>
    public OrderedDictionary<string, FormFieldScope> Items()
    {
        var items = new OrderedDictionary<string, FormFieldScope>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in _names)
        {
            var end = name.AsSpan(Path.Length).StartsWith('[') ? name.IndexOf(']', Path.Length) : -1;
            if (end < 0)
            {
                continue;
            }

            var key = name[(Path.Length + 1)..end];
            if (!items.TryGetValue(key, out var item))
            {
                item = new(_form, [], name[..(end + 1)], Depth + 1);
                items.Add(key, item);
            }

            item._names.Add(name);
        }

        return items;
    }

    private static bool IsWithin(string name, string path) =>
        name.StartsWith(path, StringComparison.OrdinalIgnoreCase) && (name.Length == path.Length || name[path.Length] is '.' or '[');
}
