using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Makes a value of one type from the texts that a request has under one name.</summary>
internal abstract class TextConverter
{
    /// <summary>For an array or a list, the type of its items; null for a single value.</summary>
    public virtual Type? ItemType => null;

    /// <summary>What a client has to send, such as <c>a whole number</c>.</summary>
    public abstract string Expected { get; }

    /// <summary>With no text, or only blank ones, a single value is absent and a list is empty.</summary>
    public abstract BindingResult Convert(StringValues sent, InputLocation location, string name);
}
