namespace Tonic.Fluent;

/// <summary>
/// Writes values in one or more media types and, optionally, reads them for <c>Body&lt;T&gt;</c>.
/// Add one to <c>TonicOptions.Formatters</c>; one instance serves all requests.
/// </summary>
public interface IFormatter
{
    /// <summary>Tells whether values of a type can be sent in a media type. The answer is remembered, so it must not change.</summary>
    /// <param name="mediaType">In lower case and without parameters, such as <c>text/csv</c>.</param>
    /// <param name="type">The type of the value.</param>
    bool CanWrite(string mediaType, Type type);

    /// <summary>Writes the body. The status and <c>Content-Type</c> are already set; text must be UTF-8.</summary>
    /// <param name="response">Where the body goes.</param>
    /// <param name="value">What the handler returned, after any <c>After</c>.</param>
    /// <param name="declaredType">The type that the handler declares, or the value's own where it declares none.</param>
    Task WriteAsync(HttpResponse response, object value, Type declaredType);

    /// <summary>Tells whether content in a media type can be read as a type. By default a formatter reads nothing.</summary>
    /// <param name="mediaType">In lower case and without parameters, such as <c>text/csv</c>.</param>
    /// <param name="type">The <c>T</c> of the <c>Body&lt;T&gt;</c>.</param>
    bool CanRead(string mediaType, Type type) => false;

    /// <summary>
    /// Reads the request's content. Text arrives as valid UTF-8 without a byte-order mark, however it was sent.
    /// Throw a <see cref="RestException"/> with status 400 for content that makes no sense.
    /// </summary>
    /// <remarks>Read text to its end, since <c>ContentLength</c> may be null. Other content arrives untouched.</remarks>
    /// <param name="request">The request whose body is to be read.</param>
    /// <param name="type">The type to return.</param>
    ValueTask<object?> ReadAsync(HttpRequest request, Type type) => throw new NotSupportedException();
}
