namespace Tonic.Fluent.Responses;

/// <summary>A response's stream that keeps what is written to it, so that the server has seen nothing yet.</summary>
internal interface IBufferedResponseBody
{
    bool IsEmpty { get; }
}
