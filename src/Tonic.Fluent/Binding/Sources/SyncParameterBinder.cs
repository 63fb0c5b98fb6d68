using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter from what has arrived already.</summary>
internal abstract class SyncParameterBinder(HandlerParameter parameter, int slot, InputFault[]? whenMissing = null)
    : ParameterBinder(parameter, slot, whenMissing)
{
    /// <param name="call">The request.</param>
    /// <param name="form">Null unless a parameter comes from the form.</param>
    public abstract BindingResult Read(RouteInvocationContext call, IFormCollection? form);
}
