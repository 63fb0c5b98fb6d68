namespace Tonic.Fluent.Routing;

/// <summary>The steps of selection, numbered as in the manual.</summary>
internal enum SelectionStepKind
{
    Uri = 1,
    Method,
    When,
    Shape,
    Content,
    Negotiation,
    Ranking,
}
