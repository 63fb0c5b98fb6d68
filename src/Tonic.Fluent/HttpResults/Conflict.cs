namespace Tonic.Fluent.HttpResults;

/// <summary>409 with a problem document: the resource's state does not allow it.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class Conflict(string? detail = null) : RestResult(StatusCodes.Status409Conflict, detail: detail);
