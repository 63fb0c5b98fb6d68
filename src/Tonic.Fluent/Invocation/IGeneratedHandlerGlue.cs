namespace Tonic.Fluent.Invocation;

/// <summary>What generated code knows about one handler.</summary>
internal interface IGeneratedHandlerGlue
{
    /// <summary>Null if generated code cannot name the handler's types, and so has not kept them.</summary>
    HandlerInvoker? Invoke { get; }

    /// <summary>For the handler's endpoints.</summary>
    object? Metadata { get; }
}
