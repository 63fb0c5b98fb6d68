using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter that may have to wait: from the request's content, or by its type's <c>BindAsync</c>.</summary>
internal sealed class AsyncParameterBinder(
    HandlerParameter parameter, int slot, Func<HttpContext, ValueTask<BindingResult>> read, InputFault[]? whenMissing)
    : ParameterBinder(parameter, slot, whenMissing)
{
    public ValueTask<BindingResult> ReadAsync(HttpContext http) => read(http);
}
