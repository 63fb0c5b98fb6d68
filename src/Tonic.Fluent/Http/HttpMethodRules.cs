using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Http;

/// <summary>What each HTTP method means, and the rules that tie one to another or to a header.</summary>
internal static class HttpMethodRules
{
    public const string AcceptPatch = "Accept-Patch";
    public const string AcceptQuery = "Accept-Query";

    /// <summary>Stands for all the methods that no endpoint names. Clients can make methods up, so these share whatever is kept.</summary>
    public const string Unmapped = "";

    private static readonly string[] UsualOrder = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];
    private static readonly HashSet<string> Searches = new(["PROPFIND", "REPORT", "SEARCH"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether an answer to this method can be cached, and so can be a 304.</summary>
    public static bool IsRead(string method) => HttpMethods.IsGet(method) || HttpMethods.IsHead(method) || HttpMethods.IsQuery(method);

    /// <summary>Whether a method may change something: all but those that IANA lists as safe.</summary>
    public static bool IsWrite(string method) => !IsRead(method) && !SelectsNoRepresentation(method) && !Searches.Contains(method);

    /// <summary>Whether a parameter with no attribute can be the body. It can for QUERY, and for any method that an app makes up.</summary>
    public static bool MayHaveContent(string mapped) => mapped is not ("GET" or "HEAD" or "DELETE" or "OPTIONS" or "TRACE" or "CONNECT");

    /// <summary>Narrower than <see cref="MayHaveContent"/>: whether content is to be expected even if the handler binds none.</summary>
    public static bool IsWriteWithContent(string mapped) => mapped is "POST" or "PUT" or "PATCH";

    /// <summary>RFC 9110 §13.2.1 has such a method ignore preconditions.</summary>
    public static bool SelectsNoRepresentation(string method) => HttpMethods.IsOptions(method) || HttpMethods.IsTrace(method);

    /// <summary>The method that answers in this one's place where it is not mapped: GET for HEAD, and none for any other.</summary>
    public static string? SubstituteFor(string method) => HttpMethods.IsHead(method) ? HttpMethods.Get : null;

    /// <summary>Whether what is mapped for one method can answer a request with the other.</summary>
    public static bool Serves(string mapped, string requested) =>
        HttpMethods.Equals(mapped, requested) || mapped == SubstituteFor(requested);

    /// <summary>The methods that a route for this one answers.</summary>
    public static string[] ServedBy(string mapped) => Serves(mapped, HttpMethods.Head) ? [mapped, HttpMethods.Head] : [mapped];

    /// <summary>For <c>Allow</c>: each method once, the usual ones first and OPTIONS last.</summary>
    public static string[] InOrderOfAllow(IEnumerable<string> methods)
    {
        string[] named = [.. methods.Select(method => method.ToUpperInvariant())];
        var unusual = named.Except([.. UsualOrder, HttpMethods.Options]);
        return [.. UsualOrder.Intersect(named), .. unusual, HttpMethods.Options];
    }

    /// <summary>The header that, besides <see cref="HeaderNames.Accept"/>, lists the content which a method takes; null for most.</summary>
    public static string? AcceptHeaderOf(string method)
    {
        if (HttpMethods.IsPatch(method))
        {
            return AcceptPatch;
        }

        return HttpMethods.IsQuery(method) ? AcceptQuery : null;
    }

    /// <summary>
    /// Whether it is <c>head</c>, in any letter case but the right one, which is answered as GET. Servers and clients expect a body for
    /// it, while the rest of ASP.NET Core takes it for HEAD and would send a length with no body.
    /// </summary>
    public static bool IsMiscasedHead(string method) => method.Length == 4 && method != "HEAD" && HttpMethods.IsHead(method);
}
