using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Tonic.Fluent.Generator.Glue;
using Tonic.Fluent.Generator.MappingCalls;

namespace Tonic.Fluent.Generator.Trimming;

/// <summary>Tells a trimmed app which handlers have no glue, and why. Any other app calls them by reflection, unwarned.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TrimSafetyAnalyzer : DiagnosticAnalyzer
{
    private const string Analysis = "System.Diagnostics.CodeAnalysis";
    private const string NeedsReflection = $"{Analysis}.RequiresUnreferencedCodeAttribute";

    private static readonly DiagnosticDescriptor NotTrimSafe = new(
        "TONIC001",
        "A handler needs reflection, which a trimmed or native app lacks",
        "This call of {0} may fail in a trimmed or native app, since {1}",
        "Trimming",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [NotTrimSafe];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var options = start.Options.AnalyzerConfigOptionsProvider.GlobalOptions;
            if (IsOn(options, "PublishAot") || IsOn(options, "PublishTrimmed"))
            {
                start.RegisterOperationAction(Analyze, OperationKind.Invocation);
            }
        });
    }

    private static bool IsOn(AnalyzerConfigOptions options, string property) =>
        options.TryGetValue($"build_property.{property}", out var value) && value.Equals("true", StringComparison.OrdinalIgnoreCase);

    private static void Analyze(OperationAnalysisContext context)
    {
        if (MappingCall.Of(context.Operation) is not { } call || !NeedsGlue(call) || HasAcceptedReflection(context.ContainingSymbol))
        {
            return;
        }

        var syntax = (InvocationExpressionSyntax)call.Operation.Syntax;
        var reason = InterceptorSupportCheck.WhyUnsupported((CSharpParseOptions)syntax.SyntaxTree.Options)
            ?? InterceptorModelFactory.WhyUnsafe(call);
        if (reason is not null)
        {
            context.ReportDiagnostic(Diagnostic.Create(NotTrimSafe, MappingCall.NameIn(syntax)!.GetLocation(), call.Method.Name, reason));
        }
    }

    private static bool NeedsGlue(MappingCall call)
    {
        if (SymbolFacts.HasAttribute(call.Method, NeedsReflection))
        {
            return true;
        }

        // A type parameter may stand for an IController, which needs none.
        return call.Controllers?.Any(type => type is not ITypeParameterSymbol && !ControllerMethodFinder.IsIController(type)) == true;
    }

    /// <summary>Whether the code around the call has already answered the trimmer's own warning.</summary>
    private static bool HasAcceptedReflection(ISymbol? symbol) => symbol is not (null or INamespaceSymbol)
        && (SymbolFacts.HasAttribute(symbol, NeedsReflection)
            || symbol.GetAttributes().Any(SuppressesReflectionWarning)
            || HasAcceptedReflection(symbol.ContainingSymbol));

    /// <summary>The warning's title may follow its id, as in <c>IL2026:Members annotated with…</c>.</summary>
    private static bool SuppressesReflectionWarning(AttributeData attribute) =>
        SymbolFacts.Is(attribute.AttributeClass, $"{Analysis}.UnconditionalSuppressMessageAttribute")
        && attribute.ConstructorArguments.ElementAtOrDefault(1).Value is string id
        && (id.StartsWith("IL2026", StringComparison.Ordinal) || id.StartsWith("IL3050", StringComparison.Ordinal));
}
