namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads the two lists of files that are empty, and never null, when no file is sent.</summary>
/// <param name="takesAll">An <see cref="IFormFileCollection"/> has all the form's files, and a read-only list those of its name.</param>
internal sealed class FileListReader(bool takesAll) : FormReader
{
    public override bool IsAlwaysPresent => true;

    public override FormValue Read(FormFields fields, FormBindingPass context) =>
        FormValue.Of(takesAll ? fields.AllFiles : fields.ListedFiles);
}
