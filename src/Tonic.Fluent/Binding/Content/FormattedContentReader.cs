using System.Collections.Concurrent;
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

    private FormatterSet Formatters => field ??= FormatterSet.Of(services);

    private ConcurrentDictionary<IParsingFormatter, IContentParser> Parsers => field ??= new();

    /// <summary>Absent if the request has no content, or its content says null.</summary>
    public ValueTask<BindingResult> ReadAsync(HttpContext http)
    {
        var request = http.Request;
        if (!RequestContent.Exists(request))
        {
            return new(BindingResult.Absent);
        }

        var mediaType = MediaOffer.EssenceOf(request.ContentType);
        if (mediaType is null || Formatters.ReaderOf(mediaType, type) is not { } formatter)
        {
            return ValueTask.FromException<BindingResult>(ReadFailures.UnsupportedType(http, MediaTypes));
        }

        if (formatter is not IParsingFormatter builtIn)
        {
            return ReadByAppAsync(http, formatter, mediaType);
        }

        var parser = Parsers.GetOrAdd(builtIn, static (formatter, self) => self.NewParser(formatter), this);
        return ParsedContent.ReadAsync(request, ContentTypes.SyntaxOf(mediaType), parser);
    }

    private IContentParser NewParser(IParsingFormatter formatter) => formatter.ParserFor(type, services);

    private string[] FindMediaTypes() => services.GetService<ExtensionTable>() is { } extensions
        ? [.. extensions.MediaTypes.Where(mediaType => Formatters.ReaderOf(mediaType, type) is not null)]
        : [MediaOffer.Json.Essence];

    /// <summary>The app's own formatter reads the stream itself, and may do so piece by piece.</summary>
    private async ValueTask<BindingResult> ReadByAppAsync(HttpContext http, IFormatter formatter, string mediaType)
    {
        ContentCoding.RefuseIfUntouched(http);
        var request = http.Request;
        var isText = MediaOffer.IsText(mediaType) || !ContentTypes.CharsetOf(request.ContentType).IsEmpty;
        try
        {
            using var text = isText ? Utf8Body.Install(request) : null;
            return new(await formatter.ReadAsync(request, type));
        }
        catch (InvalidInputException invalid)
        {
            return new(Value: null, invalid.Faults);
        }
        catch (JsonException refusal)
        {
            return BindingResult.Failed(JsonFault.Unexplained(JsonPlace.OfPath(refusal.Path)).ToInputFault());
        }
        catch (Exception error)
        {
            if (await ReadFailures.ExplainFromParserAsync(http, error) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }
}
