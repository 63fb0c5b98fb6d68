using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Builds an <c>[AsParameters]</c> value once its members are bound.</summary>
internal sealed class AsParametersBinder(HandlerParameter parameter, int slot, int firstMemberSlot)
{
    private readonly AsParametersActivator _activator = new(parameter.Type);

    /// <param name="values">The call's values, by slot.</param>
    /// <param name="isPartial">Whether a member may have failed. The value is then built only so that the others can be validated.</param>
    public void Build(object?[] values, bool isPartial)
    {
        try
        {
            values[slot] = _activator.Create(values.AsSpan(firstMemberSlot, _activator.Members.Length));
        }
        catch (Exception) when (isPartial)
        {
            // The type has refused the gap that a fault has left, and that fault is listed already.
        }
    }
}
