using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads one text as one type.</summary>
internal abstract class TextParser
{
    /// <summary>What a client has to send, such as <c>a whole number</c>.</summary>
    public abstract string Expected { get; }

    public abstract TextParseResult Parse(string text);

    /// <summary>The items that one text holds when it is sent for a list.</summary>
    public virtual string[] Split(string text) => [text];

    /// <summary>The one value that two stand for when they are sent under one name; null if they contradict each other.</summary>
    public virtual object? Combine(object first, object second, InputLocation location) => first.Equals(second) ? first : null;
}
