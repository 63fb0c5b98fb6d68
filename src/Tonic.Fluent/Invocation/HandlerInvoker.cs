// Casts the arguments, makes the call on its target, a function or a controller, and gives what is left after awaiting; null for nothing.
// It is the type that generated code hands over, so that no second delegate stands between a request and its handler.
global using HandlerInvoker = System.Func<object?, object?[], System.Threading.Tasks.ValueTask<object?>>;
