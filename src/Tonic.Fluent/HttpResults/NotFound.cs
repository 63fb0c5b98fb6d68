namespace Tonic.Fluent.HttpResults;

/// <summary>404 with a problem document: there is no such resource.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class NotFound(string? detail = null) : RestResult(StatusCodes.Status404NotFound, detail: detail);
