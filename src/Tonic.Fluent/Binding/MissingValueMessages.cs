using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding;

/// <summary>What a client is told about a required value that it has not sent.</summary>
internal static class MissingValueMessages
{
    public const string NoContent = "The request must have content, but it has none, or its content is null.";

    public static InputFault Content(HandlerParameter parameter)
    {
        var isNamed = parameter.HasSourceAttribute || parameter.Source == ParameterSource.FormattedBody;
        var summary = isNamed ? $"{parameter.Name} is required, but the request has no content, or its content is null." : NoContent;
        return new(InputLocation.Body, Name: "", NoContent, summary);
    }

    /// <summary><paramref name="expected"/> says what would do, and is null for a value that has several fields.</summary>
    public static InputFault Named(InputLocation location, string name, string? expected)
    {
        var place = location switch
        {
            InputLocation.Path => "path",
            InputLocation.Query => "query string",
            InputLocation.Header => "headers",
            _ => "form",
        };
        var detail = expected is null ? "It is required." : $"It is required, and must be {expected}.";
        return new(location, name, detail, $"{name} is required, and is missing from the {place}.");
    }

    public static InputFault File(string name) =>
        new(InputLocation.Form, name, "It is required, and must be a file.", $"{name} is required, and is missing from the form's files.");

    public static InputFault FormObject(string name) => new(
        InputLocation.Form, name, "The form has none of its fields.", $"{name} is required, but the form has none of its fields.");

    /// <summary>Nothing tells where such a method has looked. Most look in the query.</summary>
    public static InputFault FromBindAsync(string name) =>
        new(InputLocation.Query, name, "It is missing or not valid.", $"{name} is required, and is missing or not valid.");
}
