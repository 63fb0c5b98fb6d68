using System.Collections;
using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Binding.Validation.Resolvers;
using Tonic.Fluent.Binding.Validation.Rules;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>Finds every broken rule in one argument, in the order and with the keys and messages of ASP.NET Core's validation.</summary>
/// <param name="rulesCache">The rules of the types that it meets.</param>
/// <param name="http">The request.</param>
/// <param name="unbound">Null if the whole request was bound.</param>
internal sealed class ObjectGraphValidator(TypeRulesCache rulesCache, HttpContext http, BindingFaultLookup? unbound)
{
    private readonly List<RuleViolation> _broken = [];

    /// <summary>The parameter or property that was checked last. ASP.NET Core lends its names to the attributes of a class.</summary>
    private ValueRules? _latest;

    public async ValueTask<IReadOnlyList<RuleViolation>> RunAsync(ValueRules parameter, object? value)
    {
        var root = ValuePath.RootOf(parameter.Name);
        try
        {
            await VisitValueAsync(parameter, value, container: value ?? new object(), root, depth: 0);
        }
        catch (ValidationDepthException)
        {
            return [new(parameter.Name, root, $"It is nested deeper than the {rulesCache.MaxDepth} levels that are validated.")];
        }
        catch (Exception error) when (IsExcused(error))
        {
            // The faults so far stand.
        }

        // A derived type may repeat a rule of its base.
        return _broken.Count > 1 ? [.. _broken.Distinct()] : _broken;
    }

    /// <summary>Checks an object that a resolver of the app's has come upon.</summary>
    public async ValueTask<IReadOnlyList<RuleViolation>> ResumeAsync(object value, ValuePath path, int depth)
    {
        await VisitObjectAsync(rulesCache.RulesOf(value.GetType()), value, path, depth);
        return _broken;
    }

    private async ValueTask VisitValueAsync(ValueRules rules, object? value, object container, ValuePath path, int depth)
    {
        _latest = rules;
        if (!rules.PassesBuiltInRules(value))
        {
            var isPresent = await ApplyAttributesAsync(rules, value, container, path);
            if (!isPresent)
            {
                return;
            }
        }

        if (value is null)
        {
            return;
        }

        if (rules.Resolved is not null)
        {
            await ApplyResolvedAsync(rules.Resolved, value, path, depth);
        }
        else if (rules.Nested == NestedValidationKind.Members)
        {
            await VisitObjectAsync(rules.FixedTypeRules ?? rulesCache.RulesOf(value.GetType()), value, path, depth);
        }
        else if (rules.Nested == NestedValidationKind.Items)
        {
            await VisitItemsAsync((IEnumerable)value, path, depth);
        }
    }

    private async ValueTask VisitItemsAsync(IEnumerable items, ValuePath path, int depth)
    {
        var index = 0;
        foreach (var item in items)
        {
            if (item is not null)
            {
                await VisitObjectAsync(rulesCache.RulesOf(item.GetType()), item, path.Item(index), depth);
            }

            index++;
        }
    }

    private async ValueTask VisitObjectAsync(TypeRules? rules, object value, ValuePath path, int depth)
    {
        if (rules is null)
        {
            return;
        }

        if (depth >= rulesCache.MaxDepth)
        {
            throw new ValidationDepthException();
        }

        var brokenBefore = _broken.Count;
        foreach (var member in rules.Members)
        {
            if (TryRead(member, value, out var held))
            {
                await VisitValueAsync(member.Rules, held, value, path.Member(member.Rules.Name), depth + 1);
            }
        }

        if (rules.Resolved is not null)
        {
            await ApplyResolvedAsync(rules.Resolved, value, path, depth);
        }

        // A rule about the whole object may take its members to be valid.
        if (rules.HasObjectRules && _broken.Count == brokenBefore && !IsUnbound(path))
        {
            await ObjectLevelValidator.ApplyAsync(rules, value, path, _latest, http, _broken);
        }
    }

    /// <summary>False if a required value is missing, which leaves nothing else to say of it.</summary>
    private async ValueTask<bool> ApplyAttributesAsync(ValueRules rules, object? value, object container, ValuePath path)
    {
        if (IsUnbound(path))
        {
            return true;
        }

        foreach (var attribute in rules.Attributes)
        {
            var isForAbsentArgument = value is null && path.Parent is null && attribute is not RequiredAttribute;
            var mayReadUnboundSibling = attribute.RequiresValidationContext && path.Parent is not null && IsUnbound(path.Parent);
            if (isForAbsentArgument || mayReadUnboundSibling)
            {
                continue;
            }

            var context = new ValidationContext(container, rules.DisplayName, http.RequestServices, items: null);
            context.MemberName = rules.Name;
            if (await ApplyAsync(attribute, value, context, path) is { } broken)
            {
                _broken.Add(broken);
                if (attribute is RequiredAttribute)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private async ValueTask<RuleViolation?> ApplyAsync(
        ValidationAttribute attribute, object? value, ValidationContext context, ValuePath path)
    {
        try
        {
            var result = await ValidationRuleInvoker.ResultOfAsync(attribute, value, context, http);
            return result?.ErrorMessage is { } message
                ? new(path.ValueKey, path, message) { MayQuoteValue = !ValueRules.IsBuiltIn(attribute) }
                : null;
        }
        catch (Exception error) when (!http.RequestAborted.IsCancellationRequested)
        {
            // As in ASP.NET Core, an attribute that throws, as Range does when a number overflows, has refused the value.
            if (IsExcused(error))
            {
                return null;
            }

            // What .NET's own attributes throw names the server's types, and not what would do.
            var isBuiltIn = ValueRules.IsBuiltIn(attribute) || attribute is RangeAttribute;
            var message = isBuiltIn ? attribute.FormatErrorMessage(context.DisplayName) : error.Message;
            return new(path.ValueKey, path, message) { MayQuoteValue = !isBuiltIn };
        }
    }

    /// <summary>A resolver checks all or nothing, so it is not shown an object with a part missing.</summary>
    private async ValueTask ApplyResolvedAsync(ValidatableInfoAdapter rules, object value, ValuePath path, int depth)
    {
        if (!IsUnbound(path))
        {
            _broken.AddRange(await rules.ApplyAsync(value, _latest?.DisplayName, path, depth, http));
        }
    }

    private bool TryRead(MemberRules member, object container, out object? value)
    {
        try
        {
            value = member.ValueIn(container);
            return true;
        }
        catch (Exception error) when (IsExcused(error))
        {
            value = null;
            return false;
        }
    }

    private bool IsUnbound(ValuePath path) => unbound is not null && unbound.Overlaps(path);

    /// <summary>The app's code may fail on an object that was bound only in part. The client's fault is still the answer.</summary>
    private bool IsExcused(Exception error) => unbound is not null && error is not OperationCanceledException;
}
