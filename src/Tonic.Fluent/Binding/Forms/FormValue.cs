namespace Tonic.Fluent.Binding.Forms;

/// <summary>What a form has for one member or item.</summary>
/// <param name="IsSent">Whether any field belongs to it, be it blank or faulty.</param>
/// <param name="Value">Null if it is not sent, is blank, or could not be read.</param>
/// <param name="IsFaulty">Whether it has no value because of a fault, which has been reported.</param>
internal readonly record struct FormValue(bool IsSent, object? Value, bool IsFaulty = false)
{
    public static FormValue Unsent => default;

    public static FormValue Faulty => new(IsSent: true, Value: null, IsFaulty: true);

    public static FormValue Of(object? value) => new(IsSent: true, value);
}
