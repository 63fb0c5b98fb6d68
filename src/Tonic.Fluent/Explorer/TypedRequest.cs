using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Explorer;

/// <summary>What was typed into the explorer's form.</summary>
/// <param name="Method">In upper case.</param>
/// <param name="Target">A path with its query, or a whole URL; null if nothing is asked.</param>
/// <param name="Headers">One on each line.</param>
internal sealed record TypedRequest(string Method, string? Target, string Headers)
{
    public static TypedRequest From(IQueryCollection query) => new(
        query["method"].LastOrDefault()?.Trim() is { Length: > 0 } method ? method.ToUpperInvariant() : HttpMethods.Get,
        query["path"].LastOrDefault()?.Trim(),
        string.Join('\n', query["headers"].AsEnumerable()));

    /// <summary>Makes the request that a server would make of this text. Returns what is wrong with the text, if anything is.</summary>
    /// <param name="http">An empty request.</param>
    /// <param name="real">The explorer's own request, for the host, the path base and the connection.</param>
    public string? WriteTo(HttpContext http, HttpContext real)
    {
        var (request, connection) = (http.Request, http.Connection);
        (request.Method, request.Scheme, request.Protocol) = (Method, real.Request.Scheme, real.Request.Protocol);
        (connection.RemoteIpAddress, connection.RemotePort) = (real.Connection.RemoteIpAddress, real.Connection.RemotePort);
        (connection.LocalIpAddress, connection.LocalPort) = (real.Connection.LocalIpAddress, real.Connection.LocalPort);
        return HeaderSyntax.IsToken(Method)
            ? WriteHeaders(request) ?? WriteTarget(request, real.Request)
            : $"\"{Method}\" is not a method. Type one word, such as GET.";
    }

    private static string WithoutDotSegments(string path)
    {
        List<string> kept = [];
        var segments = path.Split('/')[1..];
        foreach (var segment in segments.Where(segment => segment != "."))
        {
            if (segment != "..")
            {
                kept.Add(segment);
            }
            else if (kept.Count > 0)
            {
                kept.RemoveAt(kept.Count - 1);
            }
        }

        return $"/{string.Join('/', segments[^1] is "." or ".." ? kept.Append("") : kept)}";
    }

    private string? WriteHeaders(HttpRequest request)
    {
        foreach (var line in Headers.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var value] || !HeaderSyntax.IsToken(name))
            {
                return $"\"{line}\" is not a header. Type one on each line, such as Accept: text/html.";
            }

            request.Headers.Append(name, value);
        }

        if (request.ContentLength is null && request.Headers.ContainsKey("Content-Length"))
        {
            return "Content-Length is not a number of bytes. Correct it, or leave it out.";
        }

        // Whoever types a Content-Type means a request with content.
        request.ContentLength ??= request.ContentType is not null && request.Headers.TransferEncoding.Count == 0 ? 1 : null;
        return null;
    }

    private string? WriteTarget(HttpRequest request, HttpRequest real)
    {
        var (target, host) = (Target!.Split('#')[0], real.Headers.Host.ToString());
        if (target.Split("://", 2) is [("http" or "https") and var scheme, var rest])
        {
            var end = rest.IndexOfAny(['/', '?']) is >= 0 and var found ? found : rest.Length;
            (request.Scheme, host, target) = (scheme, rest[..end], rest[end..]);
        }

        target = target.StartsWith('/') ? target : $"/{target}";
        var raw = target.Split('?')[0];
        if (target.Any(char.IsControl) || raw.Contains("%00", StringComparison.Ordinal))
        {
            return "The path holds a control character, which servers refuse. Remove it.";
        }

        var path = new PathString(WithoutDotSegments(PathString.FromUriComponent(raw).Value!));
        (request.PathBase, request.Path) = path.StartsWithSegments(real.PathBase, out var left) ? (real.PathBase, left) : (default, path);
        request.QueryString = new(target[raw.Length..]);
        request.Headers.TryAdd("Host", host);
        request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget = target;
        return null;
    }
}
