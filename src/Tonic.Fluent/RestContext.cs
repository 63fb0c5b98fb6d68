using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent;

/// <summary>A request, and what routing chose for it. Take it as a parameter of a handler or of a controller's constructor.</summary>
public sealed class RestContext : IBindableFromHttpContext<RestContext>
{
    /// <summary>The endpoint that the request had when this was kept in it.</summary>
    private Endpoint? _endpoint;

    internal RestContext(HttpContext http, Variant variant)
    {
        Http = http;
        Variant = variant;
    }

    /// <summary>The request and response themselves: query, headers, cookies, user and all.</summary>
    public HttpContext Http { get; }

    /// <summary>The media type chosen from the route's <c>Provides</c>, such as <c>application/xml</c>; null if it has no list.</summary>
    public string? MediaType => Variant.Media?.Text;

    /// <summary>The language chosen from the route's <c>Lang</c>, as written there; null if it has no list.</summary>
    public string? Language => Variant.Language;

    /// <summary>The suffix that chose the media type, such as <c>xml</c>; null if the path had none.</summary>
    public string? Extension => Variant.Extension;

    internal Variant Variant { get; }

    /// <summary>The route's controller, once it is built. Its conditions and its handler share it.</summary>
    internal object? Controller { get; set; }

    internal int Forwards { get; set; }

    /// <summary>Set once an <c>OnStatus</c> has answered, whose answer is not replaced again.</summary>
    internal bool ErrorIsReplaced { get; set; }

    /// <summary>Gets a service from the request's scope, and throws if it is not registered.</summary>
    public T Service<T>()
    {
        var singleton = Variant.Route?.Singletons.SlotFor(typeof(T)).InstanceFor(Http);
        return (T)(singleton ?? InjectedRestContextHolder.ServicesOf(this).GetRequiredService(typeof(T)));
    }

    /// <summary>The value of a placeholder or group, or null if this request has none by that name.</summary>
    public string? Param(string name)
    {
        var values = Http.Request.RouteValues;
        if (values[name] is { } value)
        {
            return Convert.ToString(value, CultureInfo.InvariantCulture);
        }

        return Variant.Route is { } route ? FormerParameterNames.Find(name, values, route.Uri) : null;
    }

    /// <summary>
    /// A value by its place in the URI, from 0, counting placeholders and groups alike, the mounts' too; null if there is none.
    /// </summary>
    public string? Param(int position) => Variant.Route?.Uri.Names.ElementAtOrDefault(position) is { } name ? Param(name) : null;

    /// <summary>The client's favourite among these media types, or null if it takes none. Adds <c>Accept</c> to <c>Vary</c>.</summary>
    public string? Best(params string[] mediaTypes)
    {
        ArgumentNullException.ThrowIfNull(mediaTypes);
        var offers = Array.ConvertAll(mediaTypes, type =>
            MediaTypeOffer.Parse(type) ?? throw new ArgumentException($"\"{type}\" is not a media type.", nameof(mediaTypes)));
        if (Extension is null)
        {
            VaryHeader.Add(Http.Response, HeaderNames.Accept);
        }

        // A suffix stands in for the header.
        var accept = Extension is null ? Http.Request.Headers.Accept : new(MediaType);
        var choice = new OfferList<MediaTypeOffer>([.. offers], lenient: false).Choose(accept);
        return choice.IsRefused ? null : mediaTypes[choice.Index];
    }

    /// <summary>
    /// The path with the suffixes that would spell the client's preferences, best first, such as <c>/a.html.en</c>, <c>/a.html</c>,
    /// <c>/a.en</c> and <c>/a</c>. Adds both headers to <c>Vary</c>.
    /// </summary>
    public IReadOnlyList<string> NegotiatedUris()
    {
        VaryHeader.Add(Http.Response, $"{HeaderNames.Accept}, {HeaderNames.AcceptLanguage}");
        var request = Http.Request;
        var path = request.Path.Value?.TrimEnd('/') is { Length: > 0 } trimmed ? trimmed : "/";
        var extensions = Service<FileExtensionTable>();
        return NegotiatedPathLister.Build(path, request.Headers.Accept, request.Headers.AcceptLanguage, extensions.NameOf);
    }

    /// <summary>
    /// The path of the route that has this <c>WithName</c>, with the path base and mounts. Values are escaped, and those that the URI
    /// does not take become the query. Throws if the URI would not match them back.
    /// </summary>
    [RequiresUnreferencedCode(LinkValueFormatter.ReadsProperties)]
    public string Link(string routeName, object? values = null) => Link(routeName, LinkValueFormatter.From(values));

    /// <summary>Like <see cref="Link(string, object?)"/>, without reflection.</summary>
    public string Link(string routeName, RouteValueDictionary? values) => Service<ILinkBuilder>().To(Http, routeName, values ?? []);

    /// <summary>The path of a named route that needs no values.</summary>
    public string Link(string routeName) => Link(routeName, new RouteValueDictionary());

    /// <summary>
    /// Like <see cref="Link(string, object?)"/>, for a resource class or controller: the first of its URIs that takes most of the values.
    /// </summary>
    [RequiresUnreferencedCode(LinkValueFormatter.ReadsProperties)]
    public string Link<TResource>(object? values = null) => Link<TResource>(LinkValueFormatter.From(values));

    /// <summary>Like <see cref="Link{TResource}(object?)"/>, without reflection.</summary>
    public string Link<TResource>(RouteValueDictionary? values) => Service<ILinkBuilder>().To(Http, typeof(TResource), values ?? []);

    /// <summary>The path of a resource class or controller that needs no values.</summary>
    public string Link<TResource>() => Link<TResource>(new RouteValueDictionary());

    /// <summary>
    /// This request's path, with its path base and suffix, and its query with these values set. A null removes its value. Use it for
    /// links such as the next page.
    /// </summary>
    [RequiresUnreferencedCode(LinkValueFormatter.ReadsProperties)]
    public string LinkToSelf(object? query) => LinkToSelf(LinkValueFormatter.From(query));

    /// <summary>Like <see cref="LinkToSelf(object?)"/>, without reflection.</summary>
    public string LinkToSelf(RouteValueDictionary? query) => SelfLinkBuilder.Build(Http, query ?? []);

    /// <summary>This request's path and query.</summary>
    public string LinkToSelf() => LinkToSelf(new RouteValueDictionary());

    /// <summary>
    /// Holds the request's <c>If-*</c> headers against a resource's state. Call it inside the transaction that writes: only that
    /// prevents a lost update.
    /// </summary>
    /// <param name="version">The current version; null, with no time either, if the resource does not exist.</param>
    /// <param name="lastModified">When it last changed, if that is known.</param>
    public bool PreconditionsHold(string? version, DateTimeOffset? lastModified = null)
    {
        var tag = version is null ? null : EntityTags.Format(Http.Request, version, Variant.Label);
        return PreconditionEvaluator.Evaluate(Http.Request, tag, lastModified) == PreconditionVerdict.Proceed;
    }

    static ValueTask<RestContext?> IBindableFromHttpContext<RestContext>.BindAsync(HttpContext context, ParameterInfo parameter) =>
        new(GetOrCreate(context));

    /// <summary>For code that has only the request. The context is kept there, so that the next such code gets the same one.</summary>
    internal static RestContext GetOrCreate(HttpContext http)
    {
        if (KeptIn(http) is { } kept)
        {
            return kept;
        }

        var rest = new RestContext(http, Variant.Of(http)) { _endpoint = http.GetEndpoint() };
        http.Features.Set(rest);
        return rest;
    }

    /// <summary>Null if none is kept, or middleware has sent the request to another endpoint since.</summary>
    internal static RestContext? KeptIn(HttpContext http) =>
        http.Features.Get<RestContext>() is { } kept && kept._endpoint == http.GetEndpoint() ? kept : null;
}
