using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding;

/// <summary>What reading a parameter has given. A fault in the input is a value here, since throwing one is slow.</summary>
/// <param name="Value">
/// Null if nothing was sent. Beside faults it is the part that could be read, if any, for validation to look at.
/// </param>
/// <param name="Faults">Null if there are none.</param>
internal readonly record struct BindingResult(object? Value, IReadOnlyList<InputFault>? Faults = null)
{
    public static BindingResult Absent => default;

    public static BindingResult Failed(InputFault fault) => new(Value: null, [fault]);
}
