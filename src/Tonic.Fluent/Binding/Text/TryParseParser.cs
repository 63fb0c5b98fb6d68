using System.Globalization;
using System.Reflection;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Gives the text, as it came, to a type's own <c>TryParse</c>.</summary>
internal sealed class TryParseParser(MethodInfo method) : TextParser
{
    private readonly MethodInvoker _invoker = MethodInvoker.Create(method);
    private readonly bool _takesProvider = method.GetParameters().Length == 3;

    public override string Expected => "in the format that the API defines for it";

    public override TextParseResult Parse(string text)
    {
        Span<object?> withProvider = [text, CultureInfo.InvariantCulture, null];
        Span<object?> withoutProvider = [text, null];
        var arguments = _takesProvider ? withProvider : withoutProvider;
        return _invoker.Invoke(obj: null, arguments) is true ? new(arguments[^1]) : TextParseResult.Refused(Expected);
    }
}
