using Microsoft.CodeAnalysis;
using Tonic.Fluent.Generator.MappingCalls;
using Tonic.Fluent.Generator.ResponseAnalysis;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>What the handlers of one call can answer.</summary>
/// <param name="Path">Of the file that the call is in.</param>
/// <param name="Handlers">An expression for each one's metadata, by a function's location or a method's key.</param>
internal sealed record HandlerOutcomesModel(string Path, EquatableArray<(string Key, string Expression)> Handlers)
{
    /// <summary>Null if nothing is known.</summary>
    public static HandlerOutcomesModel? Read(MappingCall call, CancellationToken cancellation)
    {
        var handlers = new List<(string Key, string Expression)>();
        foreach (var (key, method) in HandlersOf(call, cancellation))
        {
            if (HandlerOutcomesWriter.ExpressionFor(method, call.Operation.SemanticModel!, cancellation) is { } expression)
            {
                handlers.Add((key, expression));
            }
        }

        return handlers.Count == 0 ? null : new(call.Operation.Syntax.SyntaxTree.FilePath, new(handlers));
    }

    private static IEnumerable<(string Key, IMethodSymbol Method)> HandlersOf(MappingCall call, CancellationToken cancellation)
    {
        if (call is { MapsHandler: true, Function: { } function } && call.InterceptsLocation(cancellation) is { } location)
        {
            return function.MayBeOverridden ? [] : [(location, function.Method)];
        }

        return from type in call.Controllers ?? []
               where TypeVisibilityCheck.CanName(type, call.Compilation)
               from method in ControllerMethodFinder.HandlersOf(type).Append(ControllerMethodFinder.ExecuteOf(type))
               where method is not null
               select (ControllerMethodFinder.KeyOf(type, method), method);
    }
}
