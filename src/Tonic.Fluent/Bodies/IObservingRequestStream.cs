namespace Tonic.Fluent.Bodies;

/// <summary>A request's stream that a feature has put in place only to watch the bytes, which it does not change.</summary>
internal interface IObservingRequestStream
{
    Stream Inner { get; }
}
