namespace Tonic.Fluent.Invocation;

/// <summary>What generated code knows about one handler.</summary>
internal interface IGeneratedHandlerGlue
{
    /// <summary>
    /// As a <see cref="HandlerInvoker"/>. Null if generated code cannot name the handler's types, and so has not kept them.
    /// </summary>
    Func<object?, object?[], ValueTask<object?>>? Invoke { get; }

    /// <summary>For the handler's endpoints.</summary>
    object? Metadata { get; }
}
