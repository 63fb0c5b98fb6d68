namespace Tonic.Fluent.Generator.Glue;

/// <summary>The glue for a function or a method.</summary>
/// <param name="Invoker">Null if the library must make the call itself.</param>
/// <param name="GenericCalls">Statements that give the library the generic methods which it needs for these types.</param>
internal sealed record HandlerModel(InvokerModel? Invoker, EquatableArray<string> GenericCalls);
