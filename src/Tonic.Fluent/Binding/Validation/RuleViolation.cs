using Tonic.Fluent.Binding.Validation.Names;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>A rule that a value does not keep.</summary>
/// <param name="Key">Its key in the problem's <c>errors</c>.</param>
/// <param name="Path">The value.</param>
/// <param name="Message">The rule's own words.</param>
internal sealed record RuleViolation(string Key, ValuePath Path, string Message)
{
    /// <summary>Whether the message comes from the app's code or from an exception.</summary>
    public bool MayQuoteValue { get; init; }

    public InputFault ToFault(InputName name, HttpRequest request)
    {
        var mayQuoteHeader = MayQuoteValue && name.In == InputLocation.Header;
        var message = mayQuoteHeader ? HeaderRedaction.Apply(Message, request.Headers, name.Name) : Message;
        var summary = name.Name.Length == 0 ? message : $"{name.Name} is not valid: {message}";
        return new(name.In, name.Name, message, summary) { ErrorKey = Key };
    }
}
