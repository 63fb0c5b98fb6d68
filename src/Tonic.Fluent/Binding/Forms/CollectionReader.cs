using System.Globalization;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads a collection from numbered items (<c>a[0]</c>, <c>a[1]</c>), or else from the repeats of its name.</summary>
internal sealed class CollectionReader(Type itemType, FormValueReader itemReader, Func<List<object?>, object> create) : FormValueReader
{
    private readonly bool _keepsBlanks = Nullable.GetUnderlyingType(itemType) is not null;

    public override FormReadResult Read(FormFieldScope fields, FormReadContext context)
    {
        var numbered = ReadNumbered(fields, context);
        if (numbered.IsPresent)
        {
            return numbered;
        }

        return itemReader switch
        {
            TextFieldReader text => ReadTexts(text.Parser, fields, context),
            FileReader when fields.ListedFiles.Count > 0 => FormReadResult.Of(create([.. fields.ListedFiles])),
            _ => FormReadResult.Unsent,
        };
    }

    public override object ValueWhenUnsent() => create([]);

    private static SortedDictionary<int, FormFieldScope> NumberedItemsOf(FormFieldScope fields)
    {
        var numbered = new SortedDictionary<int, FormFieldScope>();
        foreach (var (key, item) in fields.Items())
        {
            var isPadded = key is ['0', _, ..];
            if (!isPadded && int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var index))
            {
                numbered[index] = item;
            }
        }

        return numbered;
    }

    private FormReadResult ReadNumbered(FormFieldScope fields, FormReadContext context)
    {
        var items = new List<object?>();
        var count = 0;
        var isWhole = true;
        foreach (var (index, itemFields) in NumberedItemsOf(fields))
        {
            var item = context.Read(itemReader, itemFields);
            if (!item.IsPresent)
            {
                continue;
            }

            if (index != count)
            {
                return context.Fail(FormFaultMessages.Gap(FormattableString.Invariant($"{fields.Path}[{count}]")));
            }

            count++;
            if (count > context.Limits.CollectionSize)
            {
                return context.Fail(FormFaultMessages.TooMany(fields.Path, context.Limits.CollectionSize));
            }

            isWhole &= !item.IsFaulty;
            if (item.Value is not null || _keepsBlanks)
            {
                items.Add(item.Value);
            }
        }

        if (count == 0)
        {
            return FormReadResult.Unsent;
        }

        // Without one of its items, the others would be validated under the wrong numbers.
        return isWhole ? FormReadResult.Of(create(items)) : FormReadResult.Faulty;
    }

    private FormReadResult ReadTexts(TextParser parser, FormFieldScope fields, FormReadContext context)
    {
        var texts = fields.ListedTexts;
        if (texts.Count == 0)
        {
            return FormReadResult.Unsent;
        }

        var converter = new ListTextConverter(itemType, parser, _keepsBlanks, create: items => items);
        var read = context.Take(converter.Convert(texts, InputLocation.Form, TextExcerpt.Of(fields.Path)));
        if (read.IsFaulty)
        {
            return read;
        }

        // The form's own limit on fields bounds the repeats, but not what commas make of them.
        var items = (List<object?>)read.Value!;
        if (items.Count > texts.Count && items.Count > context.Limits.CollectionSize)
        {
            return context.Fail(FormFaultMessages.TooMany(fields.Path, context.Limits.CollectionSize));
        }

        return FormReadResult.Of(items.Count == 0 ? null : create(items));
    }
}
