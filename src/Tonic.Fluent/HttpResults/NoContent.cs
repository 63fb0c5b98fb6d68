namespace Tonic.Fluent.HttpResults;

/// <summary>204: it worked, and there is nothing to send.</summary>
public sealed class NoContent() : RestResult(StatusCodes.Status204NoContent);
