using Microsoft.AspNetCore.WebUtilities;

namespace Tonic.Fluent;

/// <summary>Ends a request with a problem document, from a handler, a condition, a formatter or a controller's constructor.</summary>
/// <param name="status">The status of the answer.</param>
/// <param name="detail">What went wrong. The client reads it, in every environment.</param>
/// <param name="inner">The cause, which the client never sees.</param>
public class RestException(int status, string? detail = null, Exception? inner = null)
    : Exception(detail ?? $"{status} {ReasonPhrases.GetReasonPhrase(status)}", inner)
{
    /// <summary>The HTTP status that the request is answered with.</summary>
    public int Status { get; } = status;

    /// <summary>The problem document's <c>detail</c>, or null to leave it out.</summary>
    public string? Detail { get; } = detail;
}
