namespace Tonic.Fluent.Model;

/// <summary>The handler, or something around it. It gives a value or a result that is not yet written.</summary>
internal delegate ValueTask<object?> HandlerStage(RouteInvocationContext call);
