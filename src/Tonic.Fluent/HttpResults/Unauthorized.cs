using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.HttpResults;

/// <summary>401 with a challenge and a problem document: the client must say who it is.</summary>
/// <param name="challenge">The <c>WWW-Authenticate</c> header. Null means the default scheme's, or <c>Bearer</c> if there is none.</param>
public sealed class Unauthorized(string? challenge = null)
    : RestResult(StatusCodes.Status401Unauthorized, header: challenge is null ? null : (HeaderNames.WWWAuthenticate, challenge));
