using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Tonic.Fluent.Generator.MappingCalls;

namespace Tonic.Fluent.Generator.Trimming;

/// <summary>The trim analyzer sees the call that the user wrote, not the interceptor that makes it safe.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TrimWarningSuppressor : DiagnosticSuppressor
{
    private const string Reason = "Generated code calls this handler and keeps its types.";

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        [new("TONIC2026", "IL2026", Reason), new("TONIC3050", "IL3050", Reason)];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (CallAt(diagnostic.Location, context.CancellationToken) is { } call
                && IsSafe(call, context.GetSemanticModel(call.SyntaxTree), context.CancellationToken))
            {
                var descriptor = SupportedSuppressions.First(each => each.SuppressedDiagnosticId == diagnostic.Id);
                context.ReportSuppression(Suppression.Create(descriptor, diagnostic));
            }
        }
    }

    /// <summary>The analyzer points at a call, or at the part before its arguments. A warning inside a handler is none of ours.</summary>
    private static InvocationExpressionSyntax? CallAt(Location location, CancellationToken cancellation)
    {
        var node = location.SourceTree?.GetRoot(cancellation).FindNode(location.SourceSpan, getInnermostNodeForTie: true);
        var call = node?.FirstAncestorOrSelf<InvocationExpressionSyntax>();
        var isAtCall = call is not null && (node == call || node == call.Expression || node == MappingCall.NameIn(call));
        return isAtCall && MappingCall.IsCandidate(call!) ? call : null;
    }

    /// <summary>The generator puts this attribute only on an interceptor that is safe to trim.</summary>
    private static bool IsSafe(InvocationExpressionSyntax call, SemanticModel model, CancellationToken cancellation) =>
        model.GetInterceptorMethod(call, cancellation) is { } interceptor
        && interceptor.ContainingNamespace.ToDisplayString() == InterceptorSupportCheck.Namespace
        && SymbolFacts.HasAttribute(interceptor, "System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessageAttribute");
}
