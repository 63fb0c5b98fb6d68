namespace Tonic.Fluent.HttpResults;

/// <summary>500 with a problem document: the fault is on this side.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class InternalServerError(string? detail = null) : RestResult(StatusCodes.Status500InternalServerError, detail: detail);
