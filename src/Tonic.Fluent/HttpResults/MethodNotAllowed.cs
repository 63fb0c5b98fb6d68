using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.HttpResults;

/// <summary>405 with <c>Allow</c> and a problem document.</summary>
/// <param name="allow">The methods that work; with none, the others that are mapped for this path.</param>
public sealed class MethodNotAllowed(params string[] allow) : RestResult(
    StatusCodes.Status405MethodNotAllowed,
    header: allow is [_, ..] ? (HeaderNames.Allow, string.Join(", ", allow).ToUpperInvariant()) : null);
