namespace Tonic.Fluent.Binding.Validation;

/// <summary>Ends a walk that has reached the app's <c>MaxDepth</c>, from wherever it is, a resolver's code included.</summary>
internal sealed class ValidationDepthException : Exception;
