using Tonic.Fluent.Mapping;
using Tonic.Fluent.Model;

namespace Tonic.Fluent;

/// <summary>The conditions that choose between routes. On a route or a scope; but for <c>When</c>, the nearest replaces the rest.</summary>
public static class SelectionConditions
{
    /// <summary>An endpoint's order is the negated priority, and has to stay ahead of a fallback's, which is the largest int.</summary>
    private const int LowestPriority = -(int.MaxValue - 2);

    /// <summary>
    /// Names the type of the data that travels. On a GET or HEAD route that is the response, as with <c>Provides</c>. On other routes
    /// and on scopes it is the request's content, and any other gets 415. <c>type/*</c> and <c>*/*</c> are allowed.
    /// </summary>
    /// <remarks>
    /// For PATCH and QUERY, OPTIONS and the 415 name the types in <c>Accept-Patch</c> or <c>Accept-Query</c>. A request that names no
    /// length may turn out to be empty: if no route takes its type, the one that would serve it without content is chosen, and gives the
    /// 415 once a byte arrives.
    /// </remarks>
    public static T Accepts<T>(this T builder, params string[] mediaTypes)
        where T : IRestConventionBuilder
    {
        string[] list = [.. mediaTypes ?? []];
        return builder.Configure(draft =>
        {
            if (draft.IsAtRouteLevel && draft.BindingContext.HttpMethod is ("GET" or "HEAD"))
            {
                draft.AcceptsWrittenOnGet = list;
            }
            else
            {
                draft.Accepts = list;
            }
        });
    }

    /// <summary>
    /// The media types of the response, the preferred first. A client that takes none gets 406, unless the list ends in <c>"*"</c>,
    /// which falls back to the first.
    /// </summary>
    public static T Provides<T>(this T builder, params string[] mediaTypes)
        where T : IRestConventionBuilder
    {
        string[] list = [.. mediaTypes ?? []];
        return builder.Configure(draft =>
        {
            draft.Provides = list;
            draft.HasOwnProvides = draft.IsAtRouteLevel;
        });
    }

    /// <summary>
    /// The languages of the response, the preferred first; the choice is <see cref="RestContext.Language"/>. A client that takes none
    /// gets 406, unless the list ends in <c>"*"</c>.
    /// </summary>
    /// <remarks>
    /// Languages are ranked like media types. <c>de</c> finds <c>de-DE</c>, though it prefers <c>de</c> itself; <c>de-CH</c> finds
    /// <c>de</c> when no range names that.
    /// </remarks>
    public static T Lang<T>(this T builder, params string[] languages)
        where T : IRestConventionBuilder
    {
        string[] list = [.. languages ?? []];
        return builder.Configure(draft => draft.Languages = list);
    }

    /// <summary>Puts a route ahead of those with a lower number, however specific their URIs. The default is 0.</summary>
    public static T Priority<T>(this T builder, int priority)
        where T : IRestConventionBuilder => builder.Apply(endpoint =>
        {
            if (endpoint is RouteEndpointBuilder routed)
            {
                routed.Order = -Math.Max(priority, LowestPriority);
            }
        });

    /// <summary>Lets a suffix such as <c>.xml</c>, <c>.fr</c> or <c>.xml.fr</c> stand in for the headers, if the route offers it.</summary>
    public static T WithExtensions<T>(this T builder)
        where T : IRestConventionBuilder => builder.Configure(draft => draft.TakesSuffixes = true);

    /// <summary>
    /// Turns <c>%2F</c> in the path's values into a slash. A value that would then start with one, or hold <c>..</c>, gets 400.
    /// </summary>
    public static T DecodeSlashes<T>(this T builder)
        where T : IRestConventionBuilder => builder.Configure(draft => draft.DecodesSlashes = true);

    /// <summary>
    /// Lets the route serve only the requests for which a test holds. It runs in routing, before authentication, so check users with
    /// <c>Secure</c> or <c>Before</c> instead.
    /// </summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="holds">Asked at most once a request.</param>
    /// <param name="otherwise">The status when it fails and no other route fits.</param>
    /// <param name="vary">The request headers that it reads, so that caches keep the answers apart. A rejection names them.</param>
    public static T When<T>(
        this T builder, Func<RestContext, bool> holds, int otherwise = StatusCodes.Status404NotFound, string? vary = null)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(holds);
        return builder.When(new DelegateCondition(holds, otherwise, vary));
    }

    /// <summary>Adds a reusable condition. If it is also an <see cref="IEndpointFilter"/>, it runs around the handler too.</summary>
    public static T When<T>(this T builder, ICondition condition)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(condition);
        return builder.AddCondition(condition);
    }
}
