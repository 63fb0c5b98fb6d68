using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Sends <c>Cache-Control</c> on 2xx and 304 answers to reads, for a class or a method.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class CacheAttribute : Attribute, IConditionAttribute
{
    /// <summary>As <see cref="CachingConditions.Cache{T}(T, int)"/> does, adding <c>private</c> where it is needed.</summary>
    public CacheAttribute(int seconds) => Seconds = seconds;

    /// <summary>Exactly this header, such as <c>public, max-age=60</c>.</summary>
    public CacheAttribute(string exactly) => Exactly = exactly;

    /// <summary>How long an answer stays fresh.</summary>
    public int Seconds { get; }

    /// <summary>The whole header, if it was given as text.</summary>
    public string? Exactly { get; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods)
    {
        if (Exactly is null)
        {
            route.Cache(Seconds);
        }
        else if (CacheControlHeaderValue.TryParse(Exactly, out var header))
        {
            route.Cache(header);
        }
        else
        {
            throw new InvalidOperationException($"\"{Exactly}\" is not a Cache-Control header. Write it like \"public, max-age=60\".");
        }
    }
}
