using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

internal sealed class QueryBinder(HandlerParameter parameter, int slot, TextBinder text)
    : TextSourceBinder(parameter, slot, text, InputLocation.Query)
{
    public override BindingResult Read(RouteCall call, IFormCollection? form)
    {
        var query = call.HttpContext.Request.Query;
        return Parse(ListName is null ? query[Name] : StringValues.Concat(query[Name], query[ListName]));
    }
}
