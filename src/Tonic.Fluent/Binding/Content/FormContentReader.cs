using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Binding.Content;

/// <summary>Has the platform read a form, and says why if it cannot. Afterwards the form is in <c>Request.Form</c> too.</summary>
internal static class FormContentReader
{
    public const string Multipart = "multipart/form-data";
    public const string UrlEncoded = "application/x-www-form-urlencoded";

    /// <exception cref="InvalidInputException">The content is no form that can be read.</exception>
    public static async ValueTask<IFormCollection> ReadAsync(HttpContext http)
    {
        if (http.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: false })
        {
            return ReadEmpty(http);
        }

        ContentEncodingCheck.ThrowIfStillEncoded(http.Request);
        var mediaType = RequestContentMatcher.MayHaveContent(http.Request) ? MediaTypeRules.EssenceOf(http.Request.ContentType) : null;
        if (mediaType == UrlEncoded)
        {
            return await ReadUrlEncodedAsync(http);
        }

        ThrowIfAntiforgeryFailed(http);
        var form = await ReadByPlatformAsync(http);
        if (mediaType == Multipart)
        {
            ThrowIfTextIsDamaged(form);
        }

        return form;
    }

    /// <summary>A browser sends no content for a form whose only fields are checkboxes that are not ticked.</summary>
    private static FormCollection ReadEmpty(HttpContext http)
    {
        if (MediaTypeRules.EssenceOf(http.Request.ContentType) != UrlEncoded)
        {
            throw Unreadable(MissingValueMessages.NoContent);
        }

        ThrowIfAntiforgeryFailed(http);
        return new(fields: [], new FormFileCollection());
    }

    private static async ValueTask<IFormCollection> ReadUrlEncodedAsync(HttpContext http)
    {
        var request = http.Request;
        var label = CharsetLookup.Resolve(request.ContentType);

        // Before the token is judged, since a form that is too large has none that could be found.
        using var content = await RequestBytesReader.ReadAsync(request);
        ThrowIfAntiforgeryFailed(http);
        if (http.Features.Get<IFormFeature>()?.Form is { } readByMiddleware)
        {
            return readByMiddleware;
        }

        FormPercentDecoder.Unescape(content);
        if (!Utf8Transcoder.TryDecode(content, label, TextSyntax.Other, out var complaint))
        {
            ContentEncodingCheck.ThrowIfCodingDeclared(request);
            throw Unreadable(complaint);
        }

        using var scope = Utf8RequestScope.Over(request, content);
        return await ReadByPlatformAsync(http);
    }

    private static void ThrowIfAntiforgeryFailed(HttpContext http)
    {
        if (http.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false } verdict)
        {
            const string Detail = "The form's antiforgery token is missing or not valid. Load the form again.";
            throw new RestException(StatusCodes.Status400BadRequest, Detail, verdict.Error);
        }
    }

    private static async ValueTask<IFormCollection> ReadByPlatformAsync(HttpContext http)
    {
        if (!http.Request.HasFormContentType)
        {
            throw BodyReadExceptionFactory.UnsupportedType(http, AcceptedBy(http));
        }

        try
        {
            return await http.Request.ReadFormAsync();
        }
        catch (Exception error)
        {
            if (await BodyReadExceptionFactory.ExplainFromParserAsync(http, error) is { } streamFailure)
            {
                throw streamFailure;
            }

            if (error is InvalidDataException or (IOException and not BadHttpRequestException))
            {
                ContentEncodingCheck.ThrowIfCodingDeclared(http.Request);
            }

            if (Explain(http, error) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }

    private static IReadOnlyList<string> AcceptedBy(HttpContext http)
    {
        var declared = http.GetEndpoint()?.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes;
        return declared is [Multipart] ? declared : [Multipart, UrlEncoded];
    }

    private static Exception? Explain(HttpContext http, Exception error) => error switch
    {
        // Only the platform knows which of the form's limits it was, or which line of a part's headers.
        InvalidDataException => Unreadable($"The form cannot be read. {TextExcerpt.Of(error.Message)}", error),

        // The platform decodes a part by its own charset, and this is the one that it knows and refuses.
        NotSupportedException =>
            new RestException(StatusCodes.Status415UnsupportedMediaType, "A part of the form is in UTF-7. Send it as UTF-8.", error),
        IOException => BodyReadExceptionFactory.Explain(http, error),
        _ => null,
    };

    /// <summary>The platform puts U+FFFD in place of bytes that it cannot decode, and the bytes are gone by the time that shows.</summary>
    private static void ThrowIfTextIsDamaged(IFormCollection form)
    {
        foreach (var (name, values) in form)
        {
            foreach (var value in values)
            {
                ThrowIfTextIsDamaged(name, value);
            }
        }

        foreach (var file in form.Files)
        {
            ThrowIfTextIsDamaged(file.Name, file.FileName);
        }
    }

    private static void ThrowIfTextIsDamaged(string name, string? text)
    {
        if (name.Contains('\uFFFD') || text?.Contains('\uFFFD') == true)
        {
            throw Unreadable(
                $"The form's part {TextExcerpt.Of(name)} holds bytes that are not valid UTF-8, or U+FFFD. Send its text as UTF-8.");
        }
    }

    private static InvalidInputException Unreadable(string detail, Exception? cause = null) =>
        new([InputFault.OfWhole(InputLocation.Form, detail)], inner: cause);
}
