using System.Collections;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter from the texts that one part of the request has under its name.</summary>
internal abstract class TextSourceBinderBase(
    HandlerParameter parameter, int slot, AbsentValuePolicy absence, TextConverter converter, InputLocation location)
    : SyncParameterBinder(parameter, slot, absence.FaultsFor(MissingValueMessages.Named(location, parameter.Name, converter.Expected)))
{
    private readonly bool _isAbsentWhenEmpty = absence.EmptyListIsAbsent && converter.ItemType is not null;

    protected string Name { get; } = parameter.Name;

    /// <summary>The other name of a list, <c>ids[]</c>; null for a single value.</summary>
    protected string? ListName { get; } = converter.ItemType is null ? null : $"{parameter.Name}[]";

    protected BindingResult Parse(StringValues sent)
    {
        var result = converter.Convert(sent, location, Name);
        return _isAbsentWhenEmpty && result.Value is ICollection { Count: 0 } ? BindingResult.Absent : result;
    }
}
