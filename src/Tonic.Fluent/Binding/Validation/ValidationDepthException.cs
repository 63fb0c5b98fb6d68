namespace Tonic.Fluent.Binding.Validation;

/// <summary>Stops an <see cref="ObjectGraphValidator"/> at the app's <c>MaxDepth</c>, even from a resolver's code.</summary>
internal sealed class ValidationDepthException : Exception;
