namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads what a form means by having no field for a type, as when none of its checkboxes is ticked.</summary>
internal sealed class UnsentObjectReader(ObjectReader reader) : FormValueReader
{
    public override bool IsAlwaysPresent => true;

    public override FormReadResult Read(FormFieldScope fields, FormReadContext context) => FormReadResult.Of(reader.ValueWhenUnsent());
}
