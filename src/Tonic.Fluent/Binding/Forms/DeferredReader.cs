namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads a type inside itself. It is present only if a field is, so the form's names say where the nesting ends.</summary>
/// <param name="target">The type's own reader, which does not exist yet when this one is made.</param>
internal sealed class DeferredReader(Func<FormValueReader?> target) : FormValueReader
{
    public override FormReadResult Read(FormFieldScope fields, FormReadContext context) =>
        target()?.Read(fields, context) ?? FormReadResult.Unsent;

    public override object? ValueWhenUnsent()
    {
        var reader = target();
        return reader is ObjectReader ? null : reader?.ValueWhenUnsent();
    }
}
