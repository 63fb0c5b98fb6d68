using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads a dictionary from fields such as <c>stock[red]</c>.</summary>
internal sealed class DictionaryReader(
    TextParser keyParser, Type valueType, FormReader valueReader, Func<OrderedDictionary<object, object?>, object> create) : FormReader
{
    private readonly bool _keepsBlanks = Nullable.GetUnderlyingType(valueType) is not null;

    public override FormValue Read(FormFields fields, FormBindingPass reading)
    {
        var items = fields.Items();
        if (items.Count == 0)
        {
            return FormValue.Unsent;
        }

        if (items.Count > reading.Limits.CollectionSize)
        {
            return reading.Fail(FormFaults.TooMany(fields.Path, reading.Limits.CollectionSize));
        }

        var entries = new OrderedDictionary<object, object?>();
        foreach (var (keyText, item) in items)
        {
            var key = keyParser.Parse(keyText);
            if (key.Value is null)
            {
                var refusal = key with { Expected = $"under a key that is {key.Expected ?? keyParser.Expected}" };
                reading.Fail(TextFaults.Refused(refusal, keyText, InputLocation.Form, Quotation.Of(item.Path)));
                continue;
            }

            var value = reading.Read(valueReader, item);
            if (HasEntry(value) && !entries.TryAdd(key.Value, value.Value))
            {
                reading.Fail(FormFaults.RepeatedKey(item.Path));
            }
        }

        return FormValue.Of(create(entries));
    }

    public override object ValueOfNothing() => create([]);

    // A key under which nothing known is sent has the type's default, as in minimal APIs.
    private bool HasEntry(FormValue value) => value.Value is not null || !value.IsSent || (_keepsBlanks && !value.IsFaulty);
}
