namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads an <see cref="IFormFile"/>.</summary>
internal sealed class FileReader : FormReader
{
    public override string Expected => "a file";

    public override FormValue Read(FormFields fields, FormBindingPass context)
    {
        var file = fields.File;
        return file is null ? FormValue.Unsent : FormValue.Of(file);
    }
}
