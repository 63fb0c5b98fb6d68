using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Fills one parameter of a form object's constructor.</summary>
/// <param name="Name">The field's name.</param>
/// <param name="Reader">Reads its type.</param>
/// <param name="IsOptional">Whether it has a default or may be null.</param>
/// <param name="Default">What stands in for a value that is absent or faulty.</param>
internal sealed record FormConstructorArgumentBinder(string Name, FormValueReader Reader, bool IsOptional, object? Default)
{
    private bool HasRequiredRule { get; init; }

    public static FormConstructorArgumentBinder Of(
        ParameterInfo parameter, string name, FormValueReader reader, NullabilityInfoContext nullability)
    {
        var isOptional = parameter.HasDefaultValue || nullability.Create(parameter).WriteState != NullabilityState.NotNull;
        return new(name, reader, isOptional, BoxedDefaults.OfParameter(parameter))
        {
            HasRequiredRule = parameter.IsDefined(typeof(RequiredAttribute)),
        };
    }

    /// <summary>The argument for what the form has. Reports a fault if there has to be a value and there is none.</summary>
    public object? ValueFor(FormReadResult sent, FormFieldScope fields, FormReadContext context)
    {
        if (sent.Value is not null)
        {
            return sent.Value;
        }

        var wouldHideFromRule = HasRequiredRule && context.IsValidated && Default is not null;
        if ((IsOptional && !wouldHideFromRule) || sent.IsFaulty)
        {
            return Default;
        }

        var nothing = Reader.ValueWhenUnsent();
        if (nothing is null)
        {
            context.Fail(FormFaultMessages.Missing(fields.Path, Reader.Expected));
        }

        return nothing;
    }
}
