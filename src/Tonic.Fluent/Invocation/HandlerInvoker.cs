namespace Tonic.Fluent.Invocation;

/// <summary>Casts the arguments, makes the call, and gives what is left after awaiting; null for nothing.</summary>
/// <param name="target">The function or the controller.</param>
/// <param name="arguments">In the order of the parameters.</param>
internal delegate ValueTask<object?> HandlerInvoker(object? target, object?[] arguments);
