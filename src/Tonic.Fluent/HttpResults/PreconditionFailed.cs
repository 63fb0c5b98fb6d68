namespace Tonic.Fluent.HttpResults;

/// <summary>412 with a problem document: the resource is not in the state that the client expected.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class PreconditionFailed(string? detail = null) : RestResult(StatusCodes.Status412PreconditionFailed, detail: detail);
