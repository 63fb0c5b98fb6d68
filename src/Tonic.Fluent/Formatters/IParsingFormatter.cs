using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Formatters;

/// <summary>A built-in formatter. It parses content that has been read whole, and gives its faults as values.</summary>
internal interface IParsingFormatter
{
    IContentParser ParserFor(Type type, IServiceProvider services);
}
