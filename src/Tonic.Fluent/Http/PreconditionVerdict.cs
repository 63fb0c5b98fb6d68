namespace Tonic.Fluent.Http;

/// <summary>What a request's <c>If-*</c> headers mean for it.</summary>
internal enum PreconditionVerdict
{
    Proceed,
    NotModified,

    /// <summary>A DELETE expects a resource that does not exist.</summary>
    Missing,
    IfMatchFailed,
    IfNoneMatchFailed,
    IfUnmodifiedSinceFailed,
}
