namespace Tonic.Fluent.HttpResults;

/// <summary>304: the client's copy is still good.</summary>
public sealed class NotModified() : RestResult(StatusCodes.Status304NotModified);
