namespace Tonic.Fluent.HttpResults;

/// <summary>415 with a problem document: the request's content is of the wrong type.</summary>
/// <param name="detail">What went wrong, for the client to read.</param>
public sealed class UnsupportedMediaType(string? detail = null)
    : RestResult(StatusCodes.Status415UnsupportedMediaType, detail: detail);
