using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Tonic.Fluent.Binding.Validation.Rules;

namespace Tonic.Fluent.Binding.Validation.Resolvers;

/// <summary>
/// Stands last among the resolvers, so that the app's own rules for a type go on into the members that only reflection knows. It is
/// a proxy, both for the resolver and for the rules that it gives, since the interfaces differ with the runtime.
/// </summary>
[SuppressMessage("Performance", "CA1852", Justification = "The proxy derives from it at run time.")]
internal class FallbackResolverProxy : DispatchProxy
{
    private TypeRulesCache _rulesCache = null!;
    private object? _rules;

    [RequiresDynamicCode("It implements interfaces at run time.")]
    public static object Create(TypeRulesCache rulesCache)
    {
        var resolver = Implement(ResolverReflection.ResolveType!, rulesCache);
        resolver._rules = Implement(ResolverReflection.ValidateType!, rulesCache);
        return resolver;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        var arguments = args!;
        switch (targetMethod!.Name)
        {
            case "TryGetValidatableTypeInfo":
                arguments[1] = _rulesCache.RulesOf((Type)arguments[0]!) is null ? null : _rules;
                return arguments[1] is not null;
            case "ValidateAsync":
                return ValidateAsync(arguments[0], new(arguments[1]!));
            case "Validate":
                ValidateAsync(arguments[0], new(arguments[1]!)).GetAwaiter().GetResult();
                return null;
            default:
                // The other methods look for a parameter or a single property.
                return false;
        }
    }

    [RequiresDynamicCode("It implements interfaces at run time.")]
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The app's resolver implements the same interfaces.")]
    private static FallbackResolverProxy Implement(MethodInfo ofInterface, TypeRulesCache rulesCache)
    {
        var proxy = (FallbackResolverProxy)Create(ofInterface.DeclaringType!, typeof(FallbackResolverProxy));
        proxy._rulesCache = rulesCache;
        return proxy;
    }

    private async Task ValidateAsync(object? value, ValidateContextAdapter context)
    {
        if (value is null)
        {
            return;
        }

        var validator = new ObjectGraphValidator(_rulesCache, ValidatableInfoAdapter.CurrentRequest!, unbound: null);
        foreach (var broken in await validator.ResumeAsync(value, ValuePath.RootOf("").Follow(context.Path), context.Depth))
        {
            context.AddError(broken.Key, broken.Message);
        }
    }
}
