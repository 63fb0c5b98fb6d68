namespace Tonic.Fluent.Model;

/// <summary>A request header that a feature reads, which a generated client has to be able to send.</summary>
internal sealed record RequestHeaderDescription(string Name, bool IsRequired = false);
