using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>What a client is told about a required value that it has not sent.</summary>
internal static class MissingValues
{
    private const string NoContent = "The request must have content, but it has none, or its content is null.";

    public static InputFault Content(HandlerParameter parameter)
    {
        var isNamed = parameter.HasSourceAttribute || parameter.Source == ParameterSource.FormattedBody;
        var summary = isNamed ? $"{parameter.Name} is required, but the request has no content, or its content is null." : NoContent;
        return new(InputLocation.Body, Name: "", NoContent, summary);
    }

    public static InputFault Text(InputLocation location, string name, TextBinder text)
    {
        var place = location switch
        {
            InputLocation.Path => "path",
            InputLocation.Query => "query string",
            InputLocation.Header => "headers",
            _ => "form",
        };
        var summary = $"{name} is required, and is missing from the {place}.";
        return new(location, name, $"It is required, and must be {text.Expected}.", summary);
    }

    public static InputFault File(string name) =>
        new(InputLocation.Form, name, "It is required, and must be a file.", $"{name} is required, and is missing from the form's files.");

    public static InputFault FormObject(string name) => new(
        InputLocation.Form, name, "The form has none of its fields.", $"{name} is required, but the form has none of its fields.");

    /// <summary>Nothing tells where such a method has looked. Most look in the query.</summary>
    public static InputFault FromBindAsync(string name) =>
        new(InputLocation.Query, name, "It is missing or not valid.", $"{name} is required, and is missing or not valid.");
}
