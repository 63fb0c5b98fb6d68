using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Tonic.Fluent.Generator.Trimming;

namespace Tonic.Fluent.Generator.Tests;

/// <summary>A user's project, compiled in memory with the generator.</summary>
internal sealed class Project
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Threading.Tasks;
        global using Microsoft.AspNetCore.Http;
        global using Microsoft.AspNetCore.Mvc;
        global using Tonic.Fluent;
        """;

    private static readonly MetadataReference[] Platform =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => !path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal))
            .Append(typeof(RestBuilder).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly CSharpParseOptions _options;
    private Compilation _written;
    private GeneratorDriver _driver;

    public Project(
        string[] files,
        LanguageVersion language = LanguageVersion.Latest,
        bool isOn = true,
        string name = "App",
        MetadataReference? uses = null)
    {
        _options = new CSharpParseOptions(language, DocumentationMode.Diagnose)
            .WithFeatures(isOn ? [new("InterceptorsNamespaces", ";Other;Tonic.Fluent.Generated")] : []);
        _written = CSharpCompilation.Create(
            name,
            files.Append(Usings).Select(Parse),
            uses is null ? Platform : [.. Platform, uses],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999, allowUnsafe: true)
                .WithNullableContextOptions(NullableContextOptions.Enable));
        _driver = CSharpGeneratorDriver.Create(
            [new GlueGenerator().AsSourceGenerator()],
            parseOptions: _options,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true));
        Generate();
    }

    public Compilation Compiled { get; private set; }

    public GeneratorRunResult Run => _driver.GetRunResult().Results.Single();

    public string Generated => string.Concat(Run.GeneratedSources.Select(source => source.SourceText.ToString()));

    /// <summary>How many calls the glue stands in for.</summary>
    public int Intercepted => Generated.Split("CompilerServices.InterceptsLocationAttribute(").Length - 1;

    /// <summary>A file whose one method maps these routes.</summary>
    public static string Mapping(string routes, string members = "") =>
        $"static class Routes {{ static void Map(RestBuilder rest) {{ {routes} }} {members} }}";

    /// <summary>Builds it, and fails on any warning or error.</summary>
    public MetadataReference Build()
    {
        using var image = new MemoryStream();
        var faults = Compiled.Emit(image).Diagnostics.Where(fault => fault.Severity >= DiagnosticSeverity.Warning && fault.Id != "CS1591");
        Assert.Null(Run.Exception);
        Assert.True(!faults.Any(), $"{string.Join('\n', faults)}\n{Generated}");
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    public void Edit(int file, string text)
    {
        _written = _written.ReplaceSyntaxTree(_written.SyntaxTrees.ElementAt(file), Parse(text, file));
        Generate();
    }

    /// <summary>What the analyzer says when this build property is true.</summary>
    public async Task<string[]> WarningsWith(string property)
    {
        var analysis = Compiled.WithAnalyzers([new TrimSafetyAnalyzer()], new AnalyzerOptions([], new BuildProperty(property)));
        var found = await analysis.GetAnalyzerDiagnosticsAsync();
        return [.. found.Select(warning => $"{warning.Id}: {warning.GetMessage(CultureInfo.InvariantCulture)}")];
    }

    private SyntaxTree Parse(string text, int file) => CSharpSyntaxTree.ParseText(text, _options, $"/app/File{file}.cs");

    private void Generate()
    {
        _driver = _driver.RunGeneratorsAndUpdateCompilation(_written, out var compiled, out _);
        Compiled = compiled;
    }

    private sealed class BuildProperty(string name) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options($"build_property.{name}");

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Options(string onlyKey) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = key == onlyKey ? "true" : null;
            return value is not null;
        }
    }
}
