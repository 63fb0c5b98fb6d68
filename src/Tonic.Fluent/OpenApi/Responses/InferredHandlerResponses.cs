namespace Tonic.Fluent.OpenApi;

/// <summary>The responses that could be told from a handler's source.</summary>
/// <param name="Responses">In the order in which they were found.</param>
/// <param name="IsComplete">Whether they cover all that is returned.</param>
internal sealed record InferredHandlerResponses(IReadOnlyList<PossibleResponse> Responses, bool IsComplete);
