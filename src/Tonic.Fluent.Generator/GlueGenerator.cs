using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Tonic.Fluent.Generator.Glue;
using Tonic.Fluent.Generator.MappingCalls;
using Tonic.Fluent.Generator.Output;

namespace Tonic.Fluent.Generator;

/// <summary>
/// Intercepts each call that gives Tonic a handler, to hand the library typed glue first. A signature or a helper may be in any file,
/// so the compiler has the calls read again after every edit. They are read into values, and a file's glue is written again only if
/// those differ.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class GlueGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var calls = FromCalls(context, InterceptorModelFactory.Read).WithTrackingName("Calls");
        var responses = FromCalls(context, HandlerOutcomesModel.Read).WithTrackingName("Responses");
        var projectFolder = context.AnalyzerConfigOptionsProvider.Select(
            (options, _) => options.GlobalOptions.TryGetValue("build_property.ProjectDir", out var folder) ? folder : "");

        var files = calls.Collect().Combine(responses.Collect()).Combine(projectFolder)
            .SelectMany((all, _) =>
            {
                var ((allCalls, allResponses), folder) = all;
                return GlueFileModel.Group(allCalls, allResponses, folder);
            })
            .WithTrackingName("Files");
        context.RegisterSourceOutput(files, (output, file) => output.AddSource(file.Name, GlueFileWriter.Write(file)));
    }

    private static IncrementalValuesProvider<T> FromCalls<T>(
        IncrementalGeneratorInitializationContext context, Func<MappingCall, CancellationToken, T?> read)
        where T : class
    {
        var values = context.SyntaxProvider.CreateSyntaxProvider(
            (node, _) => MappingCall.IsCandidate(node)
                && InterceptorSupportCheck.WhyUnsupported((CSharpParseOptions)node.SyntaxTree.Options) is null,
            (syntax, cancellation) =>
            {
                var call = MappingCall.Of(syntax.SemanticModel.GetOperation(syntax.Node, cancellation));
                return call is null ? null : read(call, cancellation);
            });
        return values.Where(value => value is not null)!;
    }
}
