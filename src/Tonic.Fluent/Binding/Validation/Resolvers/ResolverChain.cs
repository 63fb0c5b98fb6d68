using System.CodeDom.Compiler;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Validation;
using Tonic.Fluent.Binding.Validation.Rules;

namespace Tonic.Fluent.Binding.Validation.Resolvers;

/// <summary>Asks the resolvers in the app's <see cref="ValidationOptions"/>. The first that knows a type or parameter decides.</summary>
/// <param name="settings">What the app has set with <c>AddValidation()</c>.</param>
/// <param name="reflected">Has the rules of the types that a resolver comes upon and that none of them knows.</param>
internal sealed class ResolverChain(ValidationSettings settings, TypeRulesCache? reflected)
{
    /// <summary>A copy, so that the app's other endpoints validate what they did before.</summary>
    private ValidationOptions Options => field ??= CopyOptions();

    public bool HasRulesFor(Type type) => RulesOf(type, ResolverReflection.ResolveType, includeGenerated: true) is not null;

    public ValidatableInfoAdapter? RulesFor(Type type, bool includeGenerated) =>
        RulesOf(type, ResolverReflection.ResolveType, includeGenerated) is { } rules
            ? new(rules, ResolverReflection.ValidateType!, Options)
            : null;

    /// <summary>Null unless the app wrote the resolver: the platform's only reads the parameter's attributes.</summary>
    public ValidatableInfoAdapter? CustomRulesFor(ParameterInfo parameter) =>
        RulesOf(parameter, ResolverReflection.ResolveParameter, includeGenerated: false) is { } rules
            ? new(rules, ResolverReflection.ValidateParameter!, Options)
            : null;

    private static bool IsPlatformResolver(Type resolver)
    {
        var platform = typeof(ValidationOptions);
        var generator = resolver.GetCustomAttribute<GeneratedCodeAttribute>()?.Tool ?? "";
        return resolver.Assembly == platform.Assembly || generator.StartsWith(platform.Namespace!, StringComparison.Ordinal);
    }

    private object? RulesOf(object subject, MethodInfo? resolve, bool includeGenerated)
    {
        foreach (var resolver in settings.Resolvers)
        {
            if (ResolverReflection.Resolve(resolve, resolver, subject) is { } rules)
            {
                return includeGenerated || !IsPlatformResolver(resolver.GetType()) ? rules : null;
            }
        }

        return null;
    }

    private ValidationOptions CopyOptions()
    {
        var options = new ValidationOptions { MaxDepth = settings.MaxDepth };
        var resolvers = ResolverReflection.ResolversOf(options)!;
        foreach (var resolver in settings.Resolvers)
        {
            resolvers.Add(resolver);
        }

        if (reflected is not null && RuntimeFeature.IsDynamicCodeSupported)
        {
            resolvers.Add(FallbackResolverProxy.Create(reflected));
        }

        return options;
    }
}
