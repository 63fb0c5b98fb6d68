namespace Tonic.Fluent.Responses;

/// <summary>How far the writing of a response has got.</summary>
internal static class ResponseProgress
{
    /// <summary>Bytes that are written but not yet flushed, or that middleware is holding, cannot be taken back either.</summary>
    public static bool HasBegun(HttpResponse response) =>
        response.HasStarted
        || response.BodyWriter is { CanGetUnflushedBytes: true, UnflushedBytes: > 0 }
        || response.Body is { CanSeek: true, Length: > 0 };

    /// <summary>Whether a body has been written or announced, even one that a feature is holding back and could still drop.</summary>
    public static bool HasBody(HttpResponse response) =>
        HasBegun(response)
        || response.Body is IBufferedResponseBody { IsEmpty: false }
        || response.Headers.ContentEncoding.Count > 0
        || response.ContentLength > 0;
}
