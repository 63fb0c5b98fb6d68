namespace Tonic.Fluent.Formatters;

/// <summary>Writes values of one type in one media type.</summary>
internal interface IResponseValueWriter
{
    /// <param name="response">Its status and <c>Content-Type</c> are set.</param>
    /// <param name="value">Of the type that this writer was made for.</param>
    /// <param name="headersOnly">True for HEAD, where a value that may never end must not be walked.</param>
    Task WriteAsync(HttpResponse response, object value, bool headersOnly);
}
