namespace Tonic.Fluent.Binding.Forms;

/// <summary>Makes a value of one type from a part of a form.</summary>
internal abstract class FormValueReader
{
    /// <summary>Whether it has a value even when no field is under its path, as a list of files has.</summary>
    public virtual bool IsAlwaysPresent => false;

    /// <summary>What a client has to send, such as <c>a whole number</c>. Null for a type that has several fields.</summary>
    public virtual string? Expected => null;

    /// <summary>Call it through <see cref="FormReadContext.Read"/>, which keeps to the limits.</summary>
    public abstract FormReadResult Read(FormFieldScope fields, FormReadContext context);

    /// <summary>The value that a browser means by sending nothing, as for a checkbox that is not ticked. Null if there is none.</summary>
    public virtual object? ValueWhenUnsent() => null;
}
