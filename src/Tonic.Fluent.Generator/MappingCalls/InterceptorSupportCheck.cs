using Microsoft.CodeAnalysis.CSharp;

namespace Tonic.Fluent.Generator.MappingCalls;

/// <summary>Whether generated code may intercept a project's calls.</summary>
internal static class InterceptorSupportCheck
{
    public const string Namespace = "Tonic.Fluent.Generated";

    /// <summary>Why it may not, with the remedy; null if it may.</summary>
    public static string? WhyUnsupported(CSharpParseOptions options)
    {
        if (!options.Features.TryGetValue("InterceptorsNamespaces", out var allowed) || !allowed.Split(';').Contains(Namespace))
        {
            return "the generator is off. Do not set EnableTonicGenerator to false, nor exclude the package's build assets";
        }

        // Only file-local types cannot clash with those of a project whose internals are visible.
        return options.LanguageVersion < LanguageVersion.CSharp11 ? "generated code needs C# 11. Raise LangVersion" : null;
    }
}
