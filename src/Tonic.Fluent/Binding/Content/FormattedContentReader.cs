using System.Text.Json;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Binding.Content;

/// <summary>Reads the content of a <c>Body&lt;T&gt;</c>, by the formatter for the request's <c>Content-Type</c>.</summary>
internal sealed class FormattedContentReader(Type type, IServiceProvider services)
{
    /// <summary>A formatter cannot list its types, so these are only the ones that have a suffix.</summary>
    public IReadOnlyList<string> MediaTypes => field ??= FindMediaTypes();

    private FormatterSelector Formatters => field ??= FormatterSelector.Of(services);

    /// <summary>Absent if the request has no content, or its content says null.</summary>
    public ValueTask<BindingResult> ReadAsync(HttpContext http)
    {
        var request = http.Request;
        if (!RequestContentMatcher.MayHaveContent(request))
        {
            return new(BindingResult.Absent);
        }

        var mediaType = MediaTypeRules.EssenceOf(request.ContentType);
        if (mediaType is null || Formatters.ReaderOf(mediaType, type) is not { } formatter)
        {
            throw BodyReadExceptionFactory.UnsupportedType(http, MediaTypes);
        }

        if (formatter is not IContentParserFactory builtIn)
        {
            return ReadByAppAsync(http, formatter, mediaType);
        }

        var parser = builtIn.ParserFor(type, services);
        return BufferedContentReader.ReadAsync(request, request.ContentType, ContentTypeParser.SyntaxOf(mediaType), parser);
    }

    private string[] FindMediaTypes() => services.GetService<FileExtensionTable>() is { } extensions
        ? [.. extensions.MediaTypes.Where(mediaType => Formatters.ReaderOf(mediaType, type) is not null)]
        : [MediaTypeOffer.Json.Essence];

    /// <summary>The app's own formatter reads the stream itself, and may do so piece by piece.</summary>
    private async ValueTask<BindingResult> ReadByAppAsync(HttpContext http, IFormatter formatter, string mediaType)
    {
        var request = http.Request;
        ContentEncodingCheck.ThrowIfStillEncoded(request);
        var isText = MediaTypeRules.IsText(mediaType) || !ContentTypeParser.CharsetOf(request.ContentType).IsEmpty;
        try
        {
            using var scope = isText ? Utf8RequestScope.Converting(request) : null;
            return new(await formatter.ReadAsync(request, type));
        }
        catch (InvalidInputException invalid)
        {
            if (invalid.Faults is [{ IsAboutWhole: true }])
            {
                ContentEncodingCheck.ThrowIfCodingDeclared(request);
            }

            return new(Value: null, invalid.Faults);
        }
        catch (Exception refusal) when (refusal is JsonException or NotSupportedException { InnerException: NotSupportedException })
        {
            // The second is how the serializer says that it could not tell an object's type.
            return BindingResult.Failed(JsonFault.OfRefusal(refusal).ToInputFault());
        }
        catch (Exception error)
        {
            if (await BodyReadExceptionFactory.ExplainFromParserAsync(http, error) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }
}
