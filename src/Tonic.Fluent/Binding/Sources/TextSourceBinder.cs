using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter from the texts that one part of the request has under its name.</summary>
internal abstract class TextSourceBinder(HandlerParameter parameter, int slot, TextBinder text, InputLocation location)
    : ImmediateBinder(parameter, slot, MissingValues.Text(location, parameter.Name, text))
{
    private readonly bool _hasInitializer = parameter.HasInitializer;

    protected string Name { get; } = parameter.Name;

    /// <summary>The other name of a list, <c>ids[]</c>; null for a single value.</summary>
    protected string? ListName { get; } = text.ItemType is null ? null : $"{parameter.Name}[]";

    /// <summary>A list that was not sent is empty, unless it is a property with a value of its own.</summary>
    protected BindingResult Parse(StringValues sent) =>
        sent.Count == 0 && _hasInitializer ? BindingResult.Absent : text.Bind(sent, location, Name);
}
