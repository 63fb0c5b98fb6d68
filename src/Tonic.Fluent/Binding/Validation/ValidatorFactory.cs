using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding.Validation.Resolvers;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>Works out at start-up what <c>AddValidation()</c> has to check on a route.</summary>
internal sealed class ValidatorFactory
{
    /// <summary>The SDK sets this for every project that is published trimmed, and in its debug runs too.</summary>
    private const string TrimmedSwitch = "Microsoft.Extensions.DependencyInjection.VerifyOpenGenericServiceTrimmability";

    private readonly bool _isTrimmed =
        !RuntimeFeature.IsDynamicCodeSupported || (AppContext.TryGetSwitch(TrimmedSwitch, out var isOn) && isOn);

    private readonly TypeRulesCache? _withReflection;
    private readonly TypeRulesCache? _withoutReflection;

    public ValidatorFactory(IServiceProvider services)
    {
        if (ValidationSettings.Read(services) is { } settings)
        {
            _withReflection = new(settings, usesReflection: true);
            _withoutReflection = new(settings, usesReflection: false);
        }
    }

    /// <summary>Null if there is nothing to check.</summary>
    /// <param name="parameters">The handler's parameters, in order.</param>
    /// <param name="endpointMetadata">Where <c>DisableValidation()</c> leaves its mark.</param>
    /// <param name="typesAreKept">Whether trimming has left the members of the parameters' types for reflection to find.</param>
    /// <exception cref="InvalidOperationException">A type's rules cannot be known.</exception>
    public ArgumentValidator? For(IReadOnlyList<HandlerParameter> parameters, IEnumerable<object> endpointMetadata, bool typesAreKept)
    {
        if (RulesCacheFor(endpointMetadata, typesAreKept) is not { } rulesCache)
        {
            return null;
        }

        var validated = new List<ParameterWithRules>();
        for (var position = 0; position < parameters.Count; position++)
        {
            if (RulesOf(parameters[position], rulesCache) is { } rules)
            {
                validated.Add(new(position, parameters[position], rules));
            }
        }

        return validated.Count > 0 ? new(rulesCache, [.. validated]) : null;
    }

    /// <summary>As <see cref="For"/>, for a value that is made from the request's body after binding.</summary>
    public BodyValueValidator? ForValue(Type type, IEnumerable<object> endpointMetadata, bool typesAreKept)
    {
        if (RulesCacheFor(endpointMetadata, typesAreKept) is not { } rulesCache || ValidationTypeClassifier.IsSkipped(type))
        {
            return null;
        }

        RequireKnownRules(type, skippable: "it", rulesCache);
        return rulesCache.ContainsRules(type) ? new(rulesCache, new(name: "", attributes: [], rulesCache.NestedKindOf(type))) : null;
    }

    private static ValueRules? RulesOf(HandlerParameter parameter, TypeRulesCache rulesCache)
    {
        if (!ValidationTypeClassifier.IsValidated(parameter))
        {
            return null;
        }

        var name = parameter.Info.Name ?? parameter.Name;
        var isBody = ValidationTypeClassifier.IsBody(parameter.Type);
        var type = isBody ? parameter.Type.GenericTypeArguments[0] : parameter.Type;
        var attributes = Attribute.GetCustomAttributes(parameter.Info);
        if (!isBody && rulesCache.Resolvers.CustomRulesFor(parameter.Info) is { } resolved)
        {
            var display = attributes.Where(attribute => attribute is DisplayAttribute);
            return new(name, [.. display], NestedValidationKind.None) { Resolved = resolved };
        }

        if (ValidationTypeClassifier.IsSkipped(type) || attributes.Any(ValidationTypeClassifier.IsSkip))
        {
            return null;
        }

        // ASP.NET Core passes over a bare parameter of an interface type, so an app has never had to describe what is in one.
        var hasAttributes = attributes.Any(attribute => attribute is ValidationAttribute);
        if (hasAttributes || !parameter.Type.IsInterface)
        {
            RequireKnownRules(type, skippable: name, rulesCache);
        }

        if (!hasAttributes && !rulesCache.ContainsRules(type))
        {
            return null;
        }

        var ofMembers = parameter.Source == ParameterSource.Members ? rulesCache.OfMembers(parameter) : null;
        return new(name, attributes, rulesCache.NestedKindOf(type)) { FixedTypeRules = ofMembers };
    }

    private static void RequireKnownRules(Type type, string skippable, TypeRulesCache rulesCache)
    {
        var element = ValidationTypeClassifier.ElementOf(type);
        if (!rulesCache.UsesReflection && ValidationTypeClassifier.CanHaveRules(element) && !rulesCache.ContainsRules(element))
        {
            throw new InvalidOperationException(
                $"a trimmed or native app cannot find the validation rules of {element.Name} by reflection. Make it public and mark it "
                + $"[ValidatableType] or, if it has no rules, mark {skippable} [SkipValidation] or call DisableValidation().");
        }
    }

    private TypeRulesCache? RulesCacheFor(IEnumerable<object> endpointMetadata, bool typesAreKept)
    {
        var rulesCache = _isTrimmed && !typesAreKept ? _withoutReflection : _withReflection;
        return rulesCache is null || endpointMetadata.OfType<IDisableValidationMetadata>().Any() ? null : rulesCache;
    }
}
