using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter with the file, or all the files, that a form has under its name.</summary>
internal sealed class FormFileBinder(HandlerParameter parameter, int slot, AbsentValuePolicy absence)
    : SyncParameterBinder(parameter, slot, absence.FaultsFor(MissingValueMessages.File(parameter.Name)))
{
    private readonly string _listName = $"{parameter.Name}[]";
    private readonly bool _emptyListIsAbsent = absence.EmptyListIsAbsent;

    public static bool CanBind(Type type)
    {
        var isListOfFiles =
            type.IsGenericType && type.IsAssignableFrom(typeof(List<IFormFile>)) && type.GenericTypeArguments[0] == typeof(IFormFile);
        return isListOfFiles || type == typeof(IFormFile) || type == typeof(IFormFile[]);
    }

    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form)
    {
        if (Parameter.Type == typeof(IFormFile))
        {
            return new(form!.Files[Parameter.Name]);
        }

        List<IFormFile> files = [.. form!.Files.GetFiles(Parameter.Name), .. form.Files.GetFiles(_listName)];
        files.AddRange(IndexedKeyParser.ItemsOf(Parameter.Name, form.Files, file => file.Name));
        if (files.Count == 0)
        {
            // Minimal APIs fill a list from items that have no name.
            files.AddRange(IndexedKeyParser.ItemsOf(listName: "", form.Files, file => file.Name));
        }

        if (files.Count == 0 && _emptyListIsAbsent)
        {
            return BindingResult.Absent;
        }

        return Parameter.Type.IsArray ? new(files.ToArray()) : new(files);
    }
}
