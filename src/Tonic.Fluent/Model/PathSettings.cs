namespace Tonic.Fluent.Model;

/// <summary>How a route reads its path.</summary>
internal sealed record PathSettings(bool TakesSuffixes, bool DecodesSlashes);
