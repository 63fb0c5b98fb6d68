using System.Globalization;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>The way from an argument to a value inside it, by C# names and indexes.</summary>
/// <param name="Parent">Null for the argument itself.</param>
/// <param name="Name">A property's name, or the parameter's for the argument itself. Null for an item of a collection.</param>
/// <param name="Index">The item's place.</param>
internal sealed record ValuePath(ValuePath? Parent, string? Name, int Index)
{
    /// <summary>The key in <c>errors</c> for a rule on the value: <c>count</c>, <c>Lines[0].Qty</c> or <c>orders[2].To</c>.</summary>
    public string ValueKey
    {
        get
        {
            if (Parent is null)
            {
                return Name!;
            }

            if (Name is null)
            {
                return string.Create(CultureInfo.InvariantCulture, $"{Parent.ValueKey}[{Index}]");
            }

            return Parent.Parent is null ? Name : $"{Parent.ValueKey}.{Name}";
        }
    }

    /// <summary>The key for a rule of the value's type. The argument's own type has the empty one.</summary>
    public string ObjectKey => Parent is null ? "" : ValueKey;

    public ValuePath Root => Parent?.Root ?? this;

    public static ValuePath RootOf(string parameter) => new(Parent: null, parameter, Index: 0);

    public ValuePath Member(string name) => new(this, name, Index: 0);

    public ValuePath Item(int index) => new(this, Name: null, index);

    /// <summary>Goes on by a text such as <c>Lines[0].Qty</c>.</summary>
    public ValuePath Follow(string text)
    {
        var path = this;
        foreach (var part in text.Split(['.', '['], StringSplitOptions.RemoveEmptyEntries))
        {
            path = part.EndsWith(']') && int.TryParse(part[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
                ? path.Item(index)
                : path.Member(part);
        }

        return path;
    }

    /// <summary>Each step after the argument, the outermost first.</summary>
    public ValuePath[] Steps() => Parent is null ? [] : [.. Parent.Steps(), this];
}
