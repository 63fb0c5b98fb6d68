using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Converts texts to a string, for which a blank is a value. Repeats are joined with commas.</summary>
internal sealed class StringTextConverter : TextConverter
{
    public override string Expected => StringParser.Instance.Expected;

    public override BindingResult Convert(StringValues sent, InputLocation location, string name) => new((string?)sent);
}
