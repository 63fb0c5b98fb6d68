using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Formatters;

/// <summary><c>text/plain</c> for any value that can say what it is, in the invariant culture.</summary>
internal sealed class TextFormatter : IFormatter, IContentParserFactory, IContentParser
{
    private const string MediaType = "text/plain";

    public bool CanWrite(string mediaType, Type type) =>
        mediaType == MediaType && (type.IsAssignableTo(typeof(IFormattable)) || OverridesToString(type));

    public bool CanRead(string mediaType, Type type) => mediaType.StartsWith("text/", StringComparison.Ordinal) && type == typeof(string);

    public Task WriteAsync(HttpResponse response, object value, Type declaredType) =>
        ResponseBodyWriter.WriteAsync(response, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", headersOnly: false);

    public ValueTask<object?> ReadAsync(HttpRequest request, Type type) => IContentParserFactory.ReadAsync(this, request, type);

    public IContentParser ParserFor(Type type, IServiceProvider services) => this;

    public ContentParseResult Parse(ContentBuffer utf8) => new(Encoding.UTF8.GetString(utf8.Span));

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A type whose ToString cannot be seen is taken to have its own.")]
    private static bool OverridesToString(Type type)
    {
        var owner = type.GetMethod(nameof(ToString), Type.EmptyTypes)?.DeclaringType;
        return owner != typeof(object) && owner != typeof(ValueType);
    }
}
