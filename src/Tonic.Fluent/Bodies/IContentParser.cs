namespace Tonic.Fluent.Bodies;

/// <summary>Makes a value of one type out of a whole text.</summary>
internal interface IContentParser
{
    /// <param name="utf8">
    /// Valid UTF-8 without a byte-order mark. The value must not keep hold of it, and the parser may dispose of it.
    /// </param>
    ContentParseResult Parse(ContentBuffer utf8);
}
