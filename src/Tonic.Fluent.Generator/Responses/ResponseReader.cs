using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Responses;

/// <summary>Reads what a handler can return and throw. It reports what it saw, and the library says which responses that means.</summary>
internal static class ResponseReader
{
    private const string MetadataType = "global::Tonic.Fluent.CompilerServices.HandlerOutcomes";

    /// <summary>An expression whose value goes in the handler's endpoint metadata, or null if nothing is known.</summary>
    /// <param name="handler">A lambda, a local function or a method.</param>
    /// <param name="compilation">Helpers are followed as far as it has their source.</param>
    /// <param name="cancellation">Is asked at every step.</param>
    public static string? ExpressionFor(IMethodSymbol handler, Compilation compilation, CancellationToken cancellation)
    {
        var source = SourceIndex.Of(compilation);
        if (source.BodyOf(handler, cancellation) is not { } body)
        {
            return null;
        }

        var frame = new CallFrame(handler);
        var returned = new ReturnReader(new OriginTracer(source, cancellation), compilation).Read(body, frame);
        var thrown = new ThrowReader(source, cancellation).Read(body, frame);
        var outcomes = returned.Concat(thrown).Select(outcome => outcome.ToSource()).Distinct().ToList();
        return outcomes.Count == 0 ? null : $"new {MetadataType}({string.Join(", ", outcomes)})";
    }

    /// <summary>The same, for a caller that has bound the mapping's file already. Binding it again would take as long.</summary>
    public static string? ExpressionFor(IMethodSymbol handler, SemanticModel model, CancellationToken cancellation)
    {
        SourceIndex.Of(model.Compilation).Reuse(model);
        return ExpressionFor(handler, model.Compilation, cancellation);
    }
}
