using System.ComponentModel;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.OpenApi;

/// <summary>Gives OpenAPI generators the schema of what <c>InputProblemFactory</c> makes. Nothing is ever of this type.</summary>
internal sealed class InputProblemDetails : ProblemDetails
{
    [JsonPropertyName("invalid")]
    [Description("Each fault in the request's input, if that is why it was refused.")]
    public InvalidInput[]? Invalid { get; set; }

    [JsonPropertyName("errors")]
    [Description("The messages of the validation rules that were broken, by member.")]
    public Dictionary<string, string[]>? Errors { get; set; }

    internal sealed class InvalidInput
    {
        [JsonPropertyName("in")]
        [Description("path, query, header, form or body.")]
        public required string In { get; set; }

        [JsonPropertyName("name")]
        [Description("The name that the client uses. In a body it is a JSON Pointer.")]
        public required string Name { get; set; }

        [JsonPropertyName("detail")]
        [Description("What is wrong, and what would do.")]
        public required string Detail { get; set; }
    }
}
