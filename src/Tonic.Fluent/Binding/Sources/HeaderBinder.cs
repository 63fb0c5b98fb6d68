using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

internal sealed class HeaderBinder(HandlerParameter parameter, int slot, AbsentValuePolicy absence, TextConverter converter)
    : TextSourceBinderBase(parameter, slot, absence, converter, InputLocation.Header)
{
    private readonly bool _isCommaSeparated = converter.ItemType is not null;

    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form)
    {
        var headers = call.HttpContext.Request.Headers;
        return Parse(_isCommaSeparated ? headers.GetCommaSeparatedValues(Name) : headers[Name]);
    }
}
