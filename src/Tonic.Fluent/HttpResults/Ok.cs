namespace Tonic.Fluent.HttpResults;

/// <summary>200 with a value, or with an empty body: unlike a bare null, a null here is not a 404.</summary>
/// <param name="value">The body, in the media type that was negotiated; null for none.</param>
public sealed class Ok(object? value = null) : RestResult(StatusCodes.Status200OK, value);
