using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>A media type or a language that a route can answer in.</summary>
internal abstract class NegotiationOffer(string text)
{
    public string Text => text;

    /// <summary>Its <see cref="AcceptScore"/> for an <c>Accept</c> or <c>Accept-Language</c> header.</summary>
    public abstract long Rate(StringValues header);

    public override string ToString() => text;
}
