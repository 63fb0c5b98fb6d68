namespace Tonic.Fluent.Binding.Forms;

/// <summary>Stands for a type that a form cannot make, such as an abstract class. It is in the way only if a field is sent for it.</summary>
internal sealed class UnreadableReader : FormReader
{
    public override FormValue Read(FormFields fields, FormReading reading) => reading.Fail(FormFaults.Unreadable(fields.Path));
}
