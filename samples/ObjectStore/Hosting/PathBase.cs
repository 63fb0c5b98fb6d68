using System.Text.RegularExpressions;

namespace ObjectStore.Hosting;

/// <summary>
/// The prefix under which a proxy shows the store. It becomes every request's path base, and so part of every link.
/// The platform's <c>UsePathBase</c> would do that only if the proxy left the prefix on the path.
/// </summary>
internal sealed partial class PathBase(IConfiguration configuration) : IMiddleware
{
    private const string Setting = "ObjectStore:PathBase";

    /// <summary>Such as <c>/store</c>, with whichever slashes it was written, or empty.</summary>
    public PathString Prefix { get; } = new($"/{configuration[Setting]?.TrimStart('/')}".TrimEnd('/'));

    public void Validate()
    {
        if (!PlainSegments().IsMatch(Prefix.Value ?? ""))
        {
            throw new SettingsException($"{Setting} must be a path of ASCII letters, digits and . _ ~ -, as in --{Setting}=/store.");
        }
    }

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (!Prefix.HasValue)
        {
            return next(context);
        }

        if (request.Path.StartsWithSegments(Prefix, out var remainder))
        {
            request.Path = remainder.HasValue ? remainder : "/";
        }

        request.PathBase = Prefix;
        return next(context);
    }

    // Clients and proxies rewrite escapes and the segments . and .., so a prefix with those would not arrive as it was written.
    [GeneratedRegex(@"\A(/(?!\.\.?(/|\z))[A-Za-z0-9._~-]+)*\z")]
    private static partial Regex PlainSegments();
}
