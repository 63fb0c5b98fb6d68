using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

/// <summary>The conditions for caches and conditional requests. On a route or a scope; the nearest replaces the rest.</summary>
public static class CachingConditions
{
    /// <summary>
    /// Sends <c>max-age</c> and <c>must-revalidate</c>, or <c>no-cache</c> for 0, on 2xx and 304 answers to GET and HEAD. It adds
    /// <c>private</c> wherever the answer may depend on who asks.
    /// </summary>
    public static T Cache<T>(this T builder, int seconds)
        where T : IRestConventionBuilder
    {
        // The header is taken back from errors by reference, so it must not be the literal that a handler would set.
        var header = seconds == 0 ? new string("no-cache") : FormattableString.Invariant($"max-age={seconds}, must-revalidate");
        return builder.Set(settings =>
        {
            settings.Cache = new(header, $"private, {header}");
            settings.Mistakes.AddRange(seconds < 0 ? [$"Cache({seconds}) is negative. Give 0 or more seconds."] : []);
        });
    }

    /// <summary>Sends exactly this <c>Cache-Control</c> on 2xx and 304 answers to GET and HEAD, and never adds <c>private</c>.</summary>
    public static T Cache<T>(this T builder, CacheControlHeaderValue exactly)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(exactly);
        var header = exactly.ToString();
        return builder.Set(settings => settings.Cache = new(header, header));
    }

    /// <summary>
    /// Tags a 200 to GET or HEAD with the hash of its body, up to 1 MiB. That saves bandwidth, but the handler still runs.
    /// </summary>
    public static T ETag<T>(this T builder)
        where T : IRestConventionBuilder => builder.Set(settings => (settings.HashesBody, settings.Version) = (true, null));

    /// <summary>Asks for the resource's version before the handler, and answers 304 or 412 without running it.</summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="version">Any text, or null if the resource does not exist.</param>
    public static T ETag<T>(this T builder, Func<RestContext, string?> version)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(version);
        return builder.Set(settings => (settings.HashesBody, settings.Version) = (false, rest => new(version(rest))));
    }

    /// <inheritdoc cref="ETag{T}(T, Func{RestContext, string})"/>
    public static T ETagAsync<T>(this T builder, Func<RestContext, Task<string?>> version)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(version);
        return builder.Set(settings => (settings.HashesBody, settings.Version) = (false, rest => new(version(rest))));
    }

    /// <summary>Asks when the resource last changed before the handler, and answers 304 or 412 without running it.</summary>
    /// <param name="builder">A route or a scope.</param>
    /// <param name="time">Null if the resource does not exist.</param>
    public static T LastModified<T>(this T builder, Func<RestContext, DateTimeOffset?> time)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(time);
        return builder.Set(settings => settings.LastModified = rest => new(time(rest)));
    }

    /// <inheritdoc cref="LastModified"/>
    public static T LastModifiedAsync<T>(this T builder, Func<RestContext, Task<DateTimeOffset?>> time)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(time);
        return builder.Set(settings => settings.LastModified = rest => new(time(rest)));
    }

    /// <summary>
    /// Answers 428 to a write that has neither <c>If-Match</c>, <c>If-None-Match: *</c> nor an <c>If-Unmodified-Since</c> that
    /// <c>LastModified</c> checks.
    /// </summary>
    public static T RequirePrecondition<T>(this T builder)
        where T : IRestConventionBuilder => builder.Set(settings => settings.RequiresPrecondition = true);
}
