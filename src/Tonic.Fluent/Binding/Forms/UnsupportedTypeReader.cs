namespace Tonic.Fluent.Binding.Forms;

/// <summary>Stands for a type that a form cannot make, such as an abstract class. A field that is sent for it is a fault.</summary>
internal sealed class UnsupportedTypeReader : FormReader
{
    public override FormValue Read(FormFields fields, FormBindingPass context) => context.Fail(FormFaults.UnsupportedType(fields.Path));
}
