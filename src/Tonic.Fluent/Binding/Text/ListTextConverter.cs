using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Converts all the texts under one name to an array or another collection.</summary>
/// <param name="itemType">As declared, so it can be a <see cref="Nullable{T}"/>.</param>
/// <param name="parser">Reads an item.</param>
/// <param name="itemsMayBeNull">A blank item is then a null, which keeps the others in their places. Otherwise it is left out.</param>
/// <param name="create">Makes the collection of its items.</param>
internal sealed class ListTextConverter(Type itemType, TextParser parser, bool itemsMayBeNull, Func<List<object?>, object> create)
    : TextConverter
{
    public override Type ItemType => itemType;

    public override string Expected => $"a list in which each item is {parser.Expected}";

    public override BindingResult Convert(StringValues sent, InputLocation location, string name)
    {
        var items = new List<object?>(sent.Count);
        InputFaultCollection? faults = null;
        foreach (var text in sent)
        {
            foreach (var item in parser.Split(text ?? ""))
            {
                if (item.Length == 0 && itemType != typeof(string))
                {
                    AddBlank(items);
                    continue;
                }

                var parsed = parser.Parse(item);
                if (!parsed.IsRefused)
                {
                    items.Add(parsed.Value);
                    continue;
                }

                faults ??= new();
                faults.Add(TextFaultMessages.Refused(parsed, item, location, name));
                if (faults.IsFull)
                {
                    return new(Value: null, faults.Found);
                }
            }
        }

        return faults is null ? new(create(items)) : new(Value: null, faults.Found);
    }

    private void AddBlank(List<object?> items)
    {
        if (itemsMayBeNull)
        {
            items.Add(null);
        }
    }
}
