namespace Tonic.Fluent.Uris;

/// <summary>A URI that cannot be mapped. The message names the fault and the remedy.</summary>
internal sealed class UriSyntaxException(string message) : FormatException(message);
