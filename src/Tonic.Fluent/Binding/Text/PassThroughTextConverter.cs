using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Passes the texts on as they came. Unlike a list, a <see cref="StringValues"/> is absent when there are none.</summary>
internal sealed class PassThroughTextConverter : TextConverter
{
    public override string Expected => StringParser.Instance.Expected;

    public override BindingResult Convert(StringValues sent, InputLocation location, string name) =>
        sent.Count == 0 ? BindingResult.Absent : new(sent);
}
