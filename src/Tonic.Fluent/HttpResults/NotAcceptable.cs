namespace Tonic.Fluent.HttpResults;

/// <summary>406 with a problem document: nothing on offer suits the client.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class NotAcceptable(string? detail = null) : RestResult(StatusCodes.Status406NotAcceptable, detail: detail);
