using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter with the file, or all the files, that a form has under its name.</summary>
internal sealed class FormFileBinder(HandlerParameter parameter, int slot)
    : ImmediateBinder(parameter, slot, MissingValues.File(parameter.Name))
{
    private readonly string _listName = $"{parameter.Name}[]";

    public static bool Takes(Type type) =>
        type == typeof(IFormFile) || type == typeof(IFormFile[]) || (type.IsGenericType && type.IsAssignableFrom(typeof(List<IFormFile>))
            && type.GenericTypeArguments[0] == typeof(IFormFile));

    public override BindingResult Read(RouteCall call, IFormCollection? form)
    {
        if (Parameter.Type == typeof(IFormFile))
        {
            return new(form!.Files[Parameter.Name]);
        }

        List<IFormFile> files = [.. form!.Files.GetFiles(Parameter.Name), .. form.Files.GetFiles(_listName)];
        return Parameter.Type.IsArray ? new(files.ToArray()) : new(files);
    }
}
