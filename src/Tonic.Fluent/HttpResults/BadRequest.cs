namespace Tonic.Fluent.HttpResults;

/// <summary>400 with a problem document: the request makes no sense.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class BadRequest(string? detail = null) : RestResult(StatusCodes.Status400BadRequest, detail: detail);
