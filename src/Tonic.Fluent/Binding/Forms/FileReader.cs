namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads an <see cref="IFormFile"/>.</summary>
internal sealed class FileReader : FormValueReader
{
    public override string Expected => "a file";

    public override FormReadResult Read(FormFieldScope fields, FormReadContext context)
    {
        var file = fields.File;
        return file is null ? FormReadResult.Unsent : FormReadResult.Of(file);
    }
}
