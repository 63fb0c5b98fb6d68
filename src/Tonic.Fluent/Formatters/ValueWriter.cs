namespace Tonic.Fluent.Formatters;

/// <summary>Writes values of one type in one media type.</summary>
internal abstract class ValueWriter(Type type, Type declaredType)
{
    public Type Type => type;

    public Type DeclaredType => declaredType;

    /// <param name="response">Its status and <c>Content-Type</c> are set.</param>
    /// <param name="value">Of <see cref="Type"/>.</param>
    /// <param name="headersOnly">True for HEAD, where a value that may never end must not be walked.</param>
    public abstract Task WriteAsync(HttpResponse response, object value, bool headersOnly);
}
