using System.Runtime.CompilerServices;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>One pass over one request's form. It keeps to the limits, and collects the faults.</summary>
internal sealed class FormBindingPass(FormLimits limits, bool isValidated)
{
    private readonly InputFaults _faults = new();

    // Keeps counting after the list is full.
    private int _faultCount;

    public FormLimits Limits => limits;

    /// <summary>Whether <c>[Required]</c> counts. Validation cannot tell an absent value from the default in its place.</summary>
    public bool IsValidated => isValidated;

    /// <summary>Null if there are none.</summary>
    public IReadOnlyList<InputFault>? Faults => _faultCount == 0 ? null : _faults.Found;

    public FormValue Read(FormReader reader, FormFields fields)
    {
        if (fields.IsEmpty)
        {
            return reader.IsAlwaysPresent ? ReadGuarded(reader, fields) : FormValue.Unsent;
        }

        if (fields.Depth > limits.Depth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return Fail(FormFaults.TooDeep(fields.Path, Math.Min(limits.Depth, fields.Depth - 1)));
        }

        if (fields.Path.Length > limits.NameLength)
        {
            return Fail(FormFaults.TooLong(fields.Path, limits.NameLength));
        }

        return ReadGuarded(reader, fields);
    }

    public FormValue Fail(InputFault fault)
    {
        _faultCount++;
        _faults.Add(fault);
        return FormValue.Faulty;
    }

    /// <summary>Takes over what a binder of texts has found.</summary>
    public FormValue Take(BindingResult result)
    {
        if (result.Faults is null)
        {
            return FormValue.Of(result.Value);
        }

        foreach (var fault in result.Faults)
        {
            Fail(fault);
        }

        return FormValue.Faulty;
    }

    // A reader calls the app's constructors, setters and parsers, any of which can refuse a value by throwing.
    private FormValue ReadGuarded(FormReader reader, FormFields fields)
    {
        var earlier = _faultCount;
        try
        {
            return reader.Read(fields, this);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // After a fault, the likely cause is the member that was left out.
            return _faultCount == earlier ? Fail(FormFaults.Rejected(fields.Path)) : FormValue.Faulty;
        }
    }
}
