namespace Tonic.Fluent.HttpResults;

/// <summary>403 with a problem document: this client may not do that.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class Forbidden(string? detail = null) : RestResult(StatusCodes.Status403Forbidden, detail: detail);
