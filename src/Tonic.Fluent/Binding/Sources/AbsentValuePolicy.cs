using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Decides when a parameter's value counts as absent, and whether that is a fault.</summary>
internal sealed class AbsentValuePolicy
{
    private readonly HandlerParameter _parameter;

    /// <summary>Whether only <c>[Required]</c> makes an absent value a fault, which is then listed as a broken rule.</summary>
    private readonly bool _isRequiredByRule;

    public AbsentValuePolicy(HandlerParameter parameter, bool isValidated)
    {
        var isDemanded = isValidated && HasRequiredRule(parameter);
        var hasFallback = parameter.HasInitializer || parameter.Info is { HasDefaultValue: true, DefaultValue: not null };
        var fallsBackToEmptyList = !parameter.IsOptional && IsList(parameter);
        _parameter = parameter;

        // Validation would see a default or an empty list in place of an absent value, and find nothing wrong.
        _isRequiredByRule = isDemanded && (hasFallback || fallsBackToEmptyList);
        EmptyListIsAbsent = isDemanded || hasFallback || IsNullWhenEmpty(parameter);
    }

    /// <summary>Whether a list for which no item is sent counts as absent. Most are empty then, as in minimal APIs.</summary>
    public bool EmptyListIsAbsent { get; }

    /// <summary>What to report for an absent value. Null if the parameter can do without one.</summary>
    public InputFault[]? FaultsFor(InputFault missing)
    {
        if (_isRequiredByRule)
        {
            return [missing with { ErrorKey = _parameter.Info.Name }];
        }

        return _parameter.IsOptional ? null : [missing];
    }

    private static bool HasRequiredRule(HandlerParameter parameter)
    {
        var attributes = Attribute.GetCustomAttributes(parameter.Info);
        return attributes.OfType<RequiredAttribute>().Any() && !attributes.Any(ValidationTypeClassifier.IsSkip);
    }

    private static bool IsList(HandlerParameter parameter) =>
        parameter.Source is not (ParameterSource.JsonBody or ParameterSource.Service or ParameterSource.FormObject)
        && ListFactory.ItemTypeOf(parameter.Type) is not null;

    /// <summary>Minimal APIs leave an optional list from a form null, apart from an array of texts and a read-only list of files.</summary>
    private static bool IsNullWhenEmpty(HandlerParameter parameter) => parameter.IsOptional && parameter.Source switch
    {
        ParameterSource.FormField => !parameter.Type.IsArray,
        ParameterSource.FormFile => parameter.Type != typeof(IReadOnlyList<IFormFile>),
        _ => false,
    };
}
