namespace Tonic.Fluent.Model;

/// <summary>The <c>Cache-Control</c> of an answer that anyone may get, and of one that is for this client only.</summary>
internal sealed record CacheRule(string Shared, string Private);
