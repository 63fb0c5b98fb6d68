namespace Tonic.Fluent.Bodies;

/// <summary>What a media type says about its text, as far as that helps to decode and check it.</summary>
internal enum TextSyntax
{
    Other,
    Json,
    Xml,
}
