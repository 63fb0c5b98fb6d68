namespace Tonic.Fluent.Binding.Forms;

/// <summary>Stands for a type that a form cannot make, such as an abstract class. A field that is sent for it is a fault.</summary>
internal sealed class UnsupportedTypeReader : FormValueReader
{
    public override FormReadResult Read(FormFieldScope fields, FormReadContext context) =>
        context.Fail(FormFaultMessages.UnsupportedType(fields.Path));
}
