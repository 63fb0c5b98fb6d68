using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.Extensions.Validation;
using Tonic.Fluent.Binding.Validation.Rules;

namespace Tonic.Fluent.Binding.Validation.Resolvers;

/// <summary>The rules that a resolver gave for a type or a parameter. They go through the whole value by themselves.</summary>
internal sealed class ValidatableInfoAdapter(object rules, MethodInfo validateAsync, ValidationOptions options)
{
    private static readonly AsyncLocal<HttpContext?> Request = new();

    /// <summary>The request whose value a resolver's rules are checking, for which their context has no place.</summary>
    public static HttpContext? CurrentRequest => Request.Value;

    public async ValueTask<IEnumerable<RuleViolation>> ApplyAsync(
        object value, string? displayName, ValuePath path, int depth, HttpContext http)
    {
        var shown = string.IsNullOrEmpty(displayName) ? value.GetType().Name : displayName;
        var subject = new ValidationContext(value, shown, http.RequestServices, items: null);
        var context = ValidateContextAdapter.Create(options, subject, path.ObjectKey, depth);
        Request.Value = http;
        try
        {
            await (Task)BindingReflection.Call(validateAsync, rules, [value, context.Instance, http.RequestAborted])!;
        }
        catch (InvalidOperationException) when (GoesDeeperThan(options.MaxDepth - depth, value))
        {
            // The platform has no exception type for its depth limit, so the value itself has to show that this was the cause.
            throw new ValidationDepthException();
        }

        return context.Errors()
            .Select(error => new RuleViolation(error.Key, PathOf(error.Key, path), error.Message) { MayQuoteValue = true });
    }

    /// <summary>A key starts with the parameter's name only if it is about the argument itself, or about one of its items.</summary>
    private static ValuePath PathOf(string key, ValuePath checkedValue)
    {
        if (key.Length == 0)
        {
            return checkedValue;
        }

        var root = checkedValue.Root;
        var parameter = root.ValueKey;
        var startsWithParameter = key == parameter || key.StartsWith($"{parameter}[", StringComparison.Ordinal);
        return root.Follow(startsWithParameter ? key[parameter.Length..] : key);
    }

    private static bool GoesDeeperThan(int levels, object? value)
    {
        if (value is IEnumerable items and not string)
        {
            return items.Cast<object?>().Any(item => item is not IEnumerable && GoesDeeperThan(levels, item));
        }

        if (value is null || !ValidationTypeClassifier.CanHaveRules(value.GetType()))
        {
            return false;
        }

        var held = PropertyReader.PropertiesOf(value.GetType()).Select(property => PropertyReader.ValueOf(value, property));
        return levels <= 0 || held.Any(inner => GoesDeeperThan(levels - 1, inner));
    }
}
