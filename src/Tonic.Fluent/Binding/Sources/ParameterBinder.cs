using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills one parameter. A value that is absent takes its default, else is null if it may be, else is a fault.</summary>
/// <param name="parameter">What is filled.</param>
/// <param name="slot">Its place among a call's values.</param>
/// <param name="whenMissing">The faults of an absent value. Null if it may be absent, or the source always has one.</param>
internal abstract class ParameterBinder(HandlerParameter parameter, int slot, InputFault[]? whenMissing)
{
    private readonly object? _default = parameter.HasInitializer ? null : BoxedDefaults.OfParameter(parameter.Info);

    public HandlerParameter Parameter => parameter;

    public void Store(in BindingResult result, object?[] values, ref InputFaultCollection? faults)
    {
        var found = result.Faults ?? (result.Value is null ? whenMissing : null);
        if (found is null)
        {
            values[slot] = result.Value ?? _default;
            return;
        }

        values[slot] = result.Value;
        faults ??= new();
        faults.AddDistinct(found);
    }
}
