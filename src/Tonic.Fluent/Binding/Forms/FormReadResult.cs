namespace Tonic.Fluent.Binding.Forms;

/// <summary>What a form has for one member or item.</summary>
/// <param name="IsPresent">Whether any field belongs to it, be it blank or faulty, or its type needs none, as a list of files.</param>
/// <param name="Value">Null if it is not sent, is blank, or could not be read.</param>
/// <param name="IsFaulty">Whether it has no value because of a fault, which has been reported.</param>
internal readonly record struct FormReadResult(bool IsPresent, object? Value, bool IsFaulty = false)
{
    public static FormReadResult Unsent => default;

    public static FormReadResult Faulty => new(IsPresent: true, Value: null, IsFaulty: true);

    public static FormReadResult Of(object? value) => new(IsPresent: true, value);
}
