using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Tonic.Fluent.Formatters;

/// <summary><c>text/plain</c> for any value that can say what it is, in the invariant culture.</summary>
internal sealed class TextFormatter : IFormatter
{
    private const string MediaType = "text/plain";

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A type whose ToString cannot be seen is taken to have its own.")]
    public bool CanWrite(string mediaType, Type type) =>
        mediaType == MediaType && (type.IsAssignableTo(typeof(IFormattable))
            || type.GetMethod(nameof(ToString), Type.EmptyTypes)?.DeclaringType is var owner
            && owner != typeof(object) && owner != typeof(ValueType));

    public bool CanRead(string mediaType, Type type) => mediaType.StartsWith("text/", StringComparison.Ordinal) && type == typeof(string);

    public Task WriteAsync(HttpResponse response, object value, Type declaredType) =>
        WholeBody.WriteAsync(response, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", headersOnly: false);

    public async ValueTask<object?> ReadAsync(HttpRequest request, Type type)
    {
        using var reader = new StreamReader(request.Body, leaveOpen: true);
        return await reader.ReadToEndAsync(request.HttpContext.RequestAborted);
    }
}
