namespace Tonic.Fluent.Uris;

/// <summary>The rules by which the text of a URI is read.</summary>
internal enum UriSyntaxVersion
{
    Current,

    /// <summary>Without RFC 6570, and with only the optional parts that start <c>(/:</c> or <c>(.:</c>.</summary>
    Release1,
}
