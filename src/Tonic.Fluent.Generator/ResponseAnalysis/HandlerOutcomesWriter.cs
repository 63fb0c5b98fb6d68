using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>
/// Writes the <c>HandlerOutcomes</c> expression for what a handler can return and throw. It reports what it saw, and the library says which
/// responses that means.
/// </summary>
internal static class HandlerOutcomesWriter
{
    private const string MetadataType = "global::Tonic.Fluent.CompilerServices.HandlerOutcomes";

    /// <summary>An expression whose value goes in the handler's endpoint metadata, or null if nothing is known.</summary>
    /// <param name="handler">A lambda, a local function or a method.</param>
    /// <param name="model">Of the mapping's file, so that it is not bound again. Helpers are followed within its compilation.</param>
    /// <param name="cancellation">Is asked at every step.</param>
    public static string? ExpressionFor(IMethodSymbol handler, SemanticModel model, CancellationToken cancellation)
    {
        var bodies = MemberBodyCache.Of(model.Compilation);
        bodies.Reuse(model);
        if (bodies.BodyOf(handler, cancellation) is not { } body)
        {
            return null;
        }

        var frame = new CallFrame(handler);
        var returned = new ReturnReader(bodies, model.Compilation, cancellation).Read(body, frame);
        var thrown = new ThrowReader(bodies, cancellation).Read(body, frame);
        var outcomes = returned.Concat(thrown).Select(outcome => outcome.ToSource()).Distinct().ToList();
        return outcomes.Count == 0 ? null : $"new {MetadataType}({string.Join(", ", outcomes)})";
    }
}
