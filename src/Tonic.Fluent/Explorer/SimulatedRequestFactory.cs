using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Explorer;

/// <summary>Makes the request that a server would make of the text in the explorer's form.</summary>
internal static class SimulatedRequestFactory
{
    private const long AnyNonZeroLength = 1;

    /// <param name="input">The form's text, which has a target.</param>
    /// <param name="real">The explorer's own request, for the host, the path base and the connection.</param>
    /// <param name="simulated">The request, without services.</param>
    /// <param name="fault">What is wrong with the text.</param>
    public static bool TryCreate(
        ExplorerFormInput input, HttpContext real, out HttpContext simulated, [NotNullWhen(false)] out string? fault)
    {
        simulated = new DefaultHttpContext();
        if (!HeaderValueParser.IsToken(input.Method))
        {
            fault = $"\"{input.Method}\" is not a method. Type one word, such as GET.";
            return false;
        }

        simulated.Request.Method = input.Method;
        CopyConnection(real, simulated);
        fault = WriteHeaders(input.Headers, simulated.Request);
        if (fault is not null)
        {
            return false;
        }

        fault = WriteTarget(input.Target!, simulated.Request, real.Request);
        return fault is null;
    }

    private static void CopyConnection(HttpContext from, HttpContext to)
    {
        to.Request.Scheme = from.Request.Scheme;
        to.Request.Protocol = from.Request.Protocol;
        to.Connection.RemoteIpAddress = from.Connection.RemoteIpAddress;
        to.Connection.RemotePort = from.Connection.RemotePort;
        to.Connection.LocalIpAddress = from.Connection.LocalIpAddress;
        to.Connection.LocalPort = from.Connection.LocalPort;
    }

    /// <summary>If the text is a whole URL, gives the request its scheme and host. Returns what follows them.</summary>
    private static string TakeOrigin(string target, HttpRequest request)
    {
        var parts = target.Split("://", 2);
        if (parts is not ["http" or "https", _])
        {
            return target;
        }

        var host = parts[1].Split('/', '?')[0];
        request.Scheme = parts[0];
        request.Headers.TryAdd("Host", host);
        return parts[1][host.Length..];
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

        // A path that ends in a dot segment names a folder, and so ends in a slash.
        if (segments[^1] is "." or "..")
        {
            kept.Add("");
        }

        return $"/{string.Join('/', kept)}";
    }

    /// <summary>Returns what is wrong with the text, if anything is.</summary>
    private static string? WriteHeaders(string lines, HttpRequest request)
    {
        foreach (var line in lines.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var parts = line.Split(':', 2, StringSplitOptions.TrimEntries);
            if (parts.Length != 2 || !HeaderValueParser.IsToken(parts[0]))
            {
                return $"\"{line}\" is not a header. Type one on each line, such as Accept: text/html.";
            }

            request.Headers.Append(parts[0], parts[1]);
        }

        if (request.ContentLength is null && request.Headers.ContainsKey("Content-Length"))
        {
            return "Content-Length is not a number of bytes. Correct it, or leave it out.";
        }

        // Whoever types a Content-Type means a request with content.
        if (request.ContentType is not null && request.Headers.TransferEncoding.Count == 0)
        {
            request.ContentLength ??= AnyNonZeroLength;
        }

        return null;
    }

    /// <summary>Returns what is wrong with the text, if anything is.</summary>
    private static string? WriteTarget(string typed, HttpRequest request, HttpRequest real)
    {
        var target = TakeOrigin(typed.Split('#')[0], request);
        target = target.StartsWith('/') ? target : $"/{target}";
        var raw = target.Split('?')[0];
        if (target.Any(char.IsControl) || raw.Contains("%00", StringComparison.Ordinal))
        {
            return "The path holds a control character, which servers refuse. Remove it.";
        }

        var path = new PathString(WithoutDotSegments(PathString.FromUriComponent(raw).Value!));
        request.Path = path;
        if (path.StartsWithSegments(real.PathBase, out var afterBase))
        {
            request.PathBase = real.PathBase;
            request.Path = afterBase;
        }

        request.QueryString = new(target[raw.Length..]);
        request.Headers.TryAdd("Host", real.Headers.Host.ToString());
        request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget = target;
        return null;
    }
}
