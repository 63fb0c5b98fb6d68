using System.Text.RegularExpressions;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Serves the common case without allocating: the route that leads has no rival and no <c>When</c>, and the request fits it. In
/// every other case <see cref="Selection"/> decides.
/// </summary>
internal sealed class Shortcut
{
    /// <summary>The endpoint and the values are set.</summary>
    public static readonly Outcome Taken = new Outcome.NotOurs();

    private readonly Route _route;
    private readonly bool _servesHead;
    private readonly bool _isAlone;
    private readonly PlainUri? _plain;
    private readonly Variant?[] _variants;

    private Shortcut(Route route, Site site, RouteTable table)
    {
        _route = route;
        _servesHead = route.Method == HttpMethods.Get;

        // A route that is reached through gates has had only a rough look from the matcher.
        _plain = route.Endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>() is null ? PlainUri.Of(route.Uri) : null;

        // An OPTIONS request may be a CORS preflight.
        _isAlone = route.Method != HttpMethods.Options
            && route.Conditions.Length == 0 && !route.Settings.DecodesSlashes && !table.Policies.ApplyTo(route)
            && !Array.Exists(site.Routes, other => other != route && other.Shape == route.Shape && MayMeet(other.Method, route.Method))
            && !Array.Exists(site.Neighbours, other => MayServe(other, route.Method) || (_servesHead && MayServe(other, HttpMethods.Head)));
        _variants = new Variant?[(route.Provides?.Offers.Length ?? 1) * (route.Languages?.Offers.Length ?? 1)];
    }

    /// <summary>Null if the request needs the whole selection.</summary>
    public static Outcome? Try(HttpContext http, string path, Site site, RouteTable table)
    {
        var method = http.Request.Method;
        foreach (var shortcut in site.Shortcuts ??= Of(site, table))
        {
            if (!HttpMethods.Equals(method, shortcut._route.Method) && !(shortcut._servesHead && HttpMethods.IsHead(method)))
            {
                continue;
            }

            if (!shortcut._isAlone)
            {
                return null;
            }

            if (shortcut._plain is { } plain)
            {
                return shortcut.Serve(http, plain.ValuesIn(path)) ? Taken : null;
            }

            if (shortcut.TryMatch(http, path, out var outcome))
            {
                return outcome;
            }
        }

        return null;
    }

    private static Shortcut[] Of(Site site, RouteTable table) => Array.ConvertAll(site.Routes, route => new Shortcut(route, site, table));

    private static bool MayMeet(string method, string other) =>
        method == other || (Preconditions.IsRead(method) && Preconditions.IsRead(other));

    /// <summary>A neighbour that comes later still serves what the route's lists refuse, and <c>Vary</c> has to say so.</summary>
    private bool MayServe(Neighbour other, string method) =>
        other.Takes(method) && (other.Outranks(_route, method) || _route is { Provides.Lenient: false } or { Languages.Lenient: false });

    /// <summary>False if the path is not this route's, and so may be the next one's.</summary>
    private bool TryMatch(HttpContext http, string path, out Outcome? outcome)
    {
        try
        {
            var matches = _route.Uri.Match(http, path, out var values);
            outcome = matches && Serve(http, values) ? Taken : null;
            return matches;
        }
        catch (RegexMatchTimeoutException)
        {
            outcome = Refusal.TooSlow([_route]);
            return true;
        }
    }

    private bool Serve(HttpContext http, RouteValueDictionary? values)
    {
        var request = http.Request;
        var media = _route.Provides?.Choose(request.Headers.Accept) ?? default;
        var language = _route.Languages?.Choose(request.Headers.AcceptLanguage) ?? default;
        if (media.IsRefused || language.IsRefused || RequestContent.Exactness(request, _route.Accepts) < 0)
        {
            return false;
        }

        if (values is not null)
        {
            request.RouteValues = values;
        }

        var index = (language.Index * (_route.Provides?.Offers.Length ?? 1)) + media.Index;
        http.SetEndpoint((_variants[index] ??= Create(request, media, language)).Endpoint);
        return true;
    }

    private Variant Create(HttpRequest request, Choice media, Choice language) =>
        Rivalry.Alone(_route, request).VariantOf(_route, _route.Provides?.Offers[media.Index], _route.Languages?.Offers[language.Index]);
}
