using Tonic.Fluent.Binding.Validation.Names;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>The places in one argument where binding left a default in place of what the client sent.</summary>
internal sealed class BindingFaultLookup(InputFault[] bindingFaults, InputNameMapper names)
{
    /// <summary>Whether the value failed to bind, lies inside one that did, or holds one.</summary>
    public bool Overlaps(ValuePath path) => names.NamesOf(path).Any(HasFault);

    private static bool Holds(string outer, string inner)
    {
        if (!inner.StartsWith(outer, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return outer.Length == 0 || inner.Length == outer.Length || inner[outer.Length] is '/' or '.' or '[';
    }

    private bool HasFault(InputName name) =>
        Array.Exists(bindingFaults, fault => fault.In == name.In && (Holds(fault.Name, name.Name) || Holds(name.Name, fault.Name)));
}
