namespace Tonic.Fluent.Generator.Glue;

/// <summary>A method that takes <c>target</c> and <c>arguments</c>, and calls a handler.</summary>
/// <param name="Body">Its statements.</param>
/// <param name="CallAs">For a function, the delegate type that it casts <c>target</c> to.</param>
/// <param name="Declaration">That type's declaration, unless it is a <c>Func</c> or an <c>Action</c>.</param>
internal sealed record InvokerModel(string Body, string? CallAs = null, string? Declaration = null);
