using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Validation;

#pragma warning disable ASP0029 // The hooks are experimental, and the only way to the platform's own rules and messages.

namespace Tonic.Fluent.Platform;

/// <summary>Finds what <c>AddValidation()</c> has to check in a handler's parameters.</summary>
internal sealed class Validators
{
    /// <summary>The SDK sets this for every project that is published trimmed, and in its debug runs too.</summary>
    private const string TrimmedSwitch = "Microsoft.Extensions.DependencyInjection.VerifyOpenGenericServiceTrimmability";

    private const string NotTrimmed = "Types are read by reflection only in an app that is not trimmed.";

    private readonly IServiceProviderIsService? _container;
    private readonly ReflectedRules? _reflected;

    /// <summary>A copy, so that the app's other endpoints validate what they did before.</summary>
    private readonly ValidationOptions _options;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = NotTrimmed)]
    public Validators(IOptions<ValidationOptions> app, IServiceProviderIsService? container = null)
    {
        (_container, _options) = (container, new() { MaxDepth = app.Value.MaxDepth });
        foreach (var resolver in app.Value.Resolvers)
        {
            _options.Resolvers.Add(resolver);
        }

        var isTrimmed = !RuntimeFeature.IsDynamicCodeSupported || (AppContext.TryGetSwitch(TrimmedSwitch, out var isOn) && isOn);
        if (_options.Resolvers.Count > 0 && !isTrimmed)
        {
            _options.Resolvers.Add(_reflected = new(app.Value));
        }
    }

    /// <summary>Null if there is nothing to validate. Throws if a type's rules cannot be known.</summary>
    public Validator? For(MethodInfo handler, IEnumerable<object> metadata) =>
        _options.Resolvers.Count > 0 && !metadata.OfType<IDisableValidationMetadata>().Any()
        && handler.GetParameters().Select(Describe).OfType<Validator.Parameter>().ToArray() is { Length: > 0 } parameters
            ? new(_options, parameters)
            : null;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = NotTrimmed)]
    private Validator.Parameter? Describe(ParameterInfo parameter)
    {
        var isBody = InputTypes.IsBody(parameter.ParameterType);
        var type = isBody ? parameter.ParameterType.GenericTypeArguments[0] : parameter.ParameterType;
        var attributes = Attribute.GetCustomAttributes(parameter);
        if (InputTypes.IsService(parameter.ParameterType, attributes, _container) || InputTypes.IsSkipped(type)
            || !_options.TryGetValidatableParameterInfo(parameter, out var rules))
        {
            return null;
        }

        if (attributes.OfType<AsParametersAttribute>().Any())
        {
            _reflected?.LeaveOutServices(type, _container);
        }

        // The platform has rules for every class, empty or not, which would take most routes off the fast path.
        ValidationAttribute[] own = [.. attributes.OfType<ValidationAttribute>()];
        var isPlatforms = rules.GetType().Assembly == typeof(ValidationOptions).Assembly;
        if (isPlatforms && !HasRules(type, parameter.Name) && own.Length == 0)
        {
            return null;
        }

        var (name, shown) = (parameter.Name!, attributes.OfType<DisplayAttribute>().FirstOrDefault()?.Name ?? parameter.Name!);
        return isBody
            ? new(parameter.Position, name, shown, new BodyRules(type, name, shown, own), ValueOf(parameter.ParameterType).GetValue)
            : new(parameter.Position, name, shown, rules, argument => argument);
    }

    private static PropertyInfo ValueOf(Type body) =>
        (PropertyInfo)body.GetMemberWithSameMetadataDefinitionAs(typeof(Body<>).GetProperty(nameof(Body<>.Value))!);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = NotTrimmed)]
    private bool HasRules(Type type, string? parameter)
    {
        if (_reflected is not null)
        {
            return _reflected.Reaches(type);
        }

        var element = InputTypes.ElementOf(type);
        var isGenerated = _options.TryGetValidatableTypeInfo(element, out _);
        return isGenerated || !InputTypes.CanHaveRules(element) ? isGenerated : throw new InvalidOperationException(
            $"a trimmed or native app cannot find the validation rules of {element.Name} by reflection. Make it public "
            + $"and mark it [ValidatableType] or, if it has no rules, mark {parameter} [SkipValidation] or call DisableValidation().");
    }

    private sealed class BodyRules(Type type, string name, string displayName, ValidationAttribute[] attributes)
        : ValidatableParameterInfo(type, name, displayName)
    {
        protected override ValidationAttribute[] GetValidationAttributes() => attributes;
    }
}
