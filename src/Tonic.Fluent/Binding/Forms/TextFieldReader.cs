using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads one value from a field's text.</summary>
/// <param name="parser">The type's parser.</param>
/// <param name="asObject">For a type that has a <c>TryParse</c> and can also be sent member by member.</param>
internal sealed class TextFieldReader(TextParser parser, FormValueReader? asObject) : FormValueReader
{
    private readonly TextConverter _converter = TextConverterCache.SingleValueOf(parser);

    public TextParser Parser => parser;

    public override string Expected => parser.Expected;

    public override FormReadResult Read(FormFieldScope fields, FormReadContext context)
    {
        var byMembers = asObject is null ? FormReadResult.Unsent : context.Read(asObject, fields);
        var texts = fields.Texts;
        if (byMembers.IsPresent || texts.Count == 0)
        {
            return byMembers;
        }

        return context.Take(_converter.Convert(texts, InputLocation.Form, TextExcerpt.Of(fields.Path)));
    }

    public override object? ValueWhenUnsent() => parser is BooleanParser ? false : null;
}
