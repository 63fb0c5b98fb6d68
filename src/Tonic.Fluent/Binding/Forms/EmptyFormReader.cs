namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads what a form means by having no field for a type, as when none of its checkboxes is ticked.</summary>
internal sealed class EmptyFormReader(ObjectReader reader) : FormReader
{
    public override bool IsAlwaysPresent => true;

    public override FormValue Read(FormFields fields, FormBindingPass context) => FormValue.Of(reader.ValueWhenUnsent());
}
