using System.Globalization;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

internal sealed class PathBinder(HandlerParameter parameter, int slot, AbsentValuePolicy absence, TextConverter converter)
    : TextSourceBinderBase(parameter, slot, absence, converter, InputLocation.Path)
{
    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form) =>
        call.HttpContext.Request.RouteValues[Name] switch
        {
            null => Parse(default),
            string sent => Parse(sent),

            // A route's default, or what middleware has put there.
            var other => Parse(Convert.ToString(other, CultureInfo.InvariantCulture)),
        };
}
