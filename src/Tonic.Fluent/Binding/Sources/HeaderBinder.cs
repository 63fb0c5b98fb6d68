using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

internal sealed class HeaderBinder(HandlerParameter parameter, int slot, TextBinder text)
    : TextSourceBinder(parameter, slot, text, InputLocation.Header)
{
    private readonly bool _isCommaSeparated = text.ItemType is not null && (parameter.Type.IsArray || !parameter.Type.IsValueType);

    public override BindingResult Read(RouteCall call, IFormCollection? form)
    {
        var headers = call.HttpContext.Request.Headers;
        if (!_isCommaSeparated)
        {
            return Parse(headers[Name]);
        }

        // As in minimal APIs, a header that is not there is absent, where a list from the query is empty.
        var items = headers.GetCommaSeparatedValues(Name);
        return items.Length == 0 ? BindingResult.Absent : Parse(items);
    }
}
