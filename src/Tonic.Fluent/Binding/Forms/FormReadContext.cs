using System.Runtime.CompilerServices;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>One pass over one request's form. It keeps to the limits, and collects the faults.</summary>
internal sealed class FormReadContext(FormLimits limits, bool isValidated)
{
    private readonly InputFaultCollection _faults = new();

    // Keeps counting after the list is full.
    private int _faultCount;

    public FormLimits Limits => limits;

    /// <summary>Whether <c>[Required]</c> counts. Validation cannot tell an absent value from the default in its place.</summary>
    public bool IsValidated => isValidated;

    /// <summary>Null if there are none.</summary>
    public IReadOnlyList<InputFault>? Faults => _faultCount == 0 ? null : _faults.Found;

    public FormReadResult Read(FormValueReader reader, FormFieldScope fields)
    {
        if (fields.IsEmpty)
        {
            return reader.IsAlwaysPresent ? ReadGuarded(reader, fields) : FormReadResult.Unsent;
        }

        if (fields.Depth > limits.Depth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return Fail(FormFaultMessages.TooDeep(fields.Path, Math.Min(limits.Depth, fields.Depth - 1)));
        }

        if (fields.Path.Length > limits.NameLength)
        {
            return Fail(FormFaultMessages.TooLong(fields.Path, limits.NameLength));
        }

        return ReadGuarded(reader, fields);
    }

    public FormReadResult Fail(InputFault fault)
    {
        _faultCount++;
        _faults.Add(fault);
        return FormReadResult.Faulty;
    }

    /// <summary>Takes over what a converter of texts has found.</summary>
    public FormReadResult Take(BindingResult result)
    {
        if (result.Faults is null)
        {
            return FormReadResult.Of(result.Value);
        }

        foreach (var fault in result.Faults)
        {
            Fail(fault);
        }

        return FormReadResult.Faulty;
    }

    // A reader calls the app's constructors, setters and parsers, any of which can refuse a value by throwing.
    private FormReadResult ReadGuarded(FormValueReader reader, FormFieldScope fields)
    {
        var earlier = _faultCount;
        try
        {
            return reader.Read(fields, this);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // After a fault, the likely cause is the member that was left out.
            return _faultCount == earlier ? Fail(FormFaultMessages.Rejected(fields.Path)) : FormReadResult.Faulty;
        }
    }
}
