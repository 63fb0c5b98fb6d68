using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Http;

/// <summary>The rules that tie one method to another, or to a header.</summary>
internal static class RequestMethods
{
    public const string AcceptPatch = "Accept-Patch";
    public const string AcceptQuery = "Accept-Query";

    private static readonly string[] UsualOrder = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

    /// <summary>The method that answers in this one's place where it is not mapped: GET for HEAD, and none for any other.</summary>
    public static string? SubstituteFor(string method) => HttpMethods.IsHead(method) ? HttpMethods.Get : null;

    /// <summary>Whether what is mapped for one method can answer a request with the other.</summary>
    public static bool Serves(string mapped, string requested) =>
        HttpMethods.Equals(mapped, requested) || mapped == SubstituteFor(requested);

    /// <summary>The methods that a route for this one answers.</summary>
    public static string[] ServedBy(string mapped) => Serves(mapped, HttpMethods.Head) ? [mapped, HttpMethods.Head] : [mapped];

    /// <summary>The value of <c>Allow</c>: each method once, the usual ones first and OPTIONS last.</summary>
    public static string Allow(IEnumerable<string> methods)
    {
        string[] named = [.. methods.Select(method => method.ToUpperInvariant())];
        var unusual = named.Except([.. UsualOrder, HttpMethods.Options]);
        return string.Join(", ", [.. UsualOrder.Intersect(named), .. unusual, HttpMethods.Options]);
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
    /// Turns <c>head</c>, in any letter case but the right one, into the GET that it is on the wire. Servers and clients expect a
    /// body for it, while the rest of ASP.NET Core takes it for HEAD and would send a length with no body.
    /// </summary>
    public static void CorrectFalseHead(HttpRequest request)
    {
        if (IsFalseHead(request.Method))
        {
            request.Method = HttpMethods.Get;
        }
    }

    /// <inheritdoc cref="CorrectFalseHead"/>
    public static bool IsFalseHead(string method) => method.Length == 4 && method != "HEAD" && HttpMethods.IsHead(method);
}
