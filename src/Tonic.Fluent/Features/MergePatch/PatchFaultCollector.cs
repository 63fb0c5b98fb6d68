using System.Text.Json;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>What is wrong with a patch, with one fault for each place.</summary>
internal sealed class PatchFaultCollector
{
    private readonly InputFaultCollection _faults = new();

    /// <summary>The value that is being looked at.</summary>
    public JsonPathBuilder Place { get; } = new();

    public IReadOnlyList<InputFault> Found => _faults.Found;

    public bool IsFull => _faults.IsFull;

    /// <summary>How many were reported, also those that are not listed.</summary>
    public int Count { get; private set; }

    public void Add(string detail) => Add(Place.Pointer, detail);

    /// <summary>For a fault that was found in this place's value by itself.</summary>
    public void Add(JsonFault fault) => Add(Place.Pointer + fault.Pointer, fault.Detail);

    public void AddNull() => Add("It cannot be null.");

    public void AddReadOnly() => Add("It is read-only. Leave it out, or send the value that it has.");

    public void AddUnknown(PatchTypeInfo type) => Add(JsonFault.UnknownMember(Place, offset: 0, type.WritableNames).Detail);

    public void AddRepeated(JsonProperty member) => Add(JsonFault.RepeatedMember(Place, offset: 0, member.Name).Detail);

    public void AddBrokenRules(IEnumerable<InputFault> brokenRules)
    {
        foreach (var rule in brokenRules.Where(rule => !IsInFaultyValue(rule.Name)).ToArray())
        {
            _faults.Add(rule);
        }
    }

    private void Add(string pointer, string detail)
    {
        Count++;
        if (!IsFull && !Found.Any(fault => fault.Name == pointer))
        {
            var summary = pointer == "" ? $"The patch cannot be applied. {detail}" : $"The patch cannot be applied at {pointer}. {detail}";
            _faults.Add(new(InputLocation.Body, pointer, detail, summary));
        }
    }

    /// <summary>The client may have spelt the name in another case than the rule does.</summary>
    private bool IsInFaultyValue(string pointer) =>
        Found.Any(fault => $"{pointer}/".StartsWith($"{fault.Name}/", StringComparison.OrdinalIgnoreCase));
}
