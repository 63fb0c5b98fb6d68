namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads the two lists of files that are empty, and never null, when no file is sent.</summary>
/// <param name="takesAll">An <see cref="IFormFileCollection"/> has all the form's files, and a read-only list those of its name.</param>
internal sealed class FileListReader(bool takesAll) : FormValueReader
{
    public override bool IsAlwaysPresent => true;

    public override FormReadResult Read(FormFieldScope fields, FormReadContext context) =>
        FormReadResult.Of(takesAll ? fields.AllFiles : fields.ListedFiles);
}
