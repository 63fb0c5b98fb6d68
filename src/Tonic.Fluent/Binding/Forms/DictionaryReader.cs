using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads a dictionary from fields such as <c>stock[red]</c>.</summary>
internal sealed class DictionaryReader(
    TextParser keyParser, Type valueType, FormValueReader valueReader, Func<OrderedDictionary<object, object?>, object> create)
    : FormValueReader
{
    private readonly bool _keepsBlanks = Nullable.GetUnderlyingType(valueType) is not null;

    public override FormReadResult Read(FormFieldScope fields, FormReadContext context)
    {
        var items = fields.Items();
        if (items.Count == 0)
        {
            return FormReadResult.Unsent;
        }

        if (items.Count > context.Limits.CollectionSize)
        {
            return context.Fail(FormFaultMessages.TooMany(fields.Path, context.Limits.CollectionSize));
        }

        var entries = new OrderedDictionary<object, object?>();
        foreach (var (keyText, item) in items)
        {
            var key = keyParser.Parse(keyText);
            if (key.Value is null)
            {
                var refusal = key with { Expected = $"under a key that is {key.Expected ?? keyParser.Expected}" };
                context.Fail(TextFaultMessages.Refused(refusal, keyText, InputLocation.Form, TextExcerpt.Of(item.Path)));
                continue;
            }

            var value = context.Read(valueReader, item);
            if (!HasEntry(value))
            {
                continue;
            }

            if (!entries.TryAdd(key.Value, value.Value))
            {
                context.Fail(FormFaultMessages.RepeatedKey(item.Path));
            }
        }

        return FormReadResult.Of(create(entries));
    }

    public override object ValueWhenUnsent() => create([]);

    // A key under which nothing known is sent has the type's default, as in minimal APIs.
    private bool HasEntry(FormReadResult value) => value.Value is not null || !value.IsPresent || (_keepsBlanks && !value.IsFaulty);
}
