namespace Tonic.Fluent.OpenApi;

/// <summary>What one route sends or takes as a body.</summary>
/// <param name="Type"><c>object</c> if it is not known.</param>
/// <param name="MediaTypes">Those that this route uses.</param>
/// <param name="IsRaw">Whether a value of the type is the body itself, and not something that is serialized.</param>
internal sealed record BodyDescription(Type Type, string[] MediaTypes, bool IsRaw);
