using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Responses;

/// <summary>Writes RFC 9457's members by hand, so that neither trimming nor the app's JSON options can change or lose them.</summary>
internal static class ProblemJsonSerializer
{
    /// <summary>Room for a usual problem. The writer wants three bytes a character, and grows a buffer that lacks them by 4 KB.</summary>
    private const int UsualRoom = 1024;

    private static readonly HashSet<string> Standard = ["type", "title", "status", "detail", "instance"];

    public static ReadOnlyMemory<byte> Serialize(ProblemDetails problem, JsonSerializerOptions options)
    {
        var buffer = new ArrayBufferWriter<byte>(UsualRoom);
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = options.Encoder, Indented = options.WriteIndented }))
        {
            json.WriteStartObject();
            WriteIfSet(json, "type", problem.Type);
            WriteIfSet(json, "title", problem.Title);
            if (problem.Status is { } status)
            {
                json.WriteNumber("status", status);
            }

            WriteIfSet(json, "detail", problem.Detail);
            WriteIfSet(json, "instance", problem.Instance);
            if (problem is HttpValidationProblemDetails invalid)
            {
                WriteErrors(json, invalid.Errors, options.DictionaryKeyPolicy);
            }

            foreach (var (name, value) in problem.Extensions)
            {
                json.WritePropertyName(name);
                WriteValue(json, value, options);
            }

            json.WriteEndObject();
        }

        return buffer.WrittenMemory;
    }

    /// <summary>The properties that a subclass of the platform's problems adds.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> AddedMembers(ProblemDetails problem, JsonSerializerOptions options) =>
        from property in options.TryGetTypeInfo(problem.GetType(), out var contract) ? contract.Properties : []
        where property is { Get: not null, IsExtensionData: false } && !Standard.Contains(property.Name)
        where property.Name != "errors" || problem is not HttpValidationProblemDetails
        select KeyValuePair.Create(property.Name, property.Get!(problem));

    private static void WriteIfSet(Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    private static void WriteErrors(Utf8JsonWriter json, IDictionary<string, string[]> errors, JsonNamingPolicy? keys)
    {
        json.WriteStartObject("errors");
        foreach (var (name, messages) in errors)
        {
            json.WriteStartArray(keys?.ConvertName(name) ?? name);
            Array.ForEach(messages, json.WriteStringValue);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, object? value, JsonSerializerOptions options)
    {
        if (value is null or string)
        {
            json.WriteStringValue((string?)value);
        }
        else if (value is JsonNode node)
        {
            node.WriteTo(json, options);
        }
        else
        {
            JsonSerializer.Serialize(json, value, options.GetTypeInfo(typeof(object)));
        }
    }
}
