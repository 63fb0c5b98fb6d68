namespace Tonic.Fluent.HttpResults;

/// <summary>200: here is the value.</summary>
/// <param name="value">The body, in the media type that was negotiated; null for none.</param>
public sealed class Ok(object? value = null) : RestResult(StatusCodes.Status200OK, value);
