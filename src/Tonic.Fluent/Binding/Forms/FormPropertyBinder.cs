using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Serialization;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>A property of a form object that is set after the constructor has run.</summary>
internal sealed class FormPropertyBinder(PropertyInfo property, FormValueReader reader, NullabilityInfoContext nullability)
{
    private readonly MethodInvoker _setter = MethodInvoker.Create(property.SetMethod!);
    private readonly bool _mayBeNull = nullability.Create(property).WriteState != NullabilityState.NotNull;
    private readonly bool _hidesFromRequiredRule =
        BoxedDefaults.OfType(property.PropertyType) is not null && property.IsDefined(typeof(RequiredAttribute));

    public string Name { get; } = FormObjectMetadata.FieldNameOf(property);

    public FormValueReader Reader => reader;

    /// <summary>Minimal APIs heed <see cref="DataMemberAttribute.IsRequired"/> only beside a name.</summary>
    public bool IsRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute))
        || property.GetCustomAttribute<DataMemberAttribute>() is { IsRequired: true, Name: not null };

    /// <summary>A <c>bool</c> that cannot be null, for which a form sends nothing to say false.</summary>
    public bool IsCheckbox => property.PropertyType == typeof(bool);

    /// <summary>Reports a fault if the form has to have a value for the property, and has none.</summary>
    public void CheckPresence(FormReadResult sent, FormFieldScope fields, FormReadContext context)
    {
        var isAbsent = sent.Value is null && !sent.IsFaulty;
        var isSentAsNothing = sent.IsPresent && (_mayBeNull || reader.ValueWhenUnsent() is not null);
        if (IsDemanded(context) && isAbsent && !isSentAsNothing && !IsCheckbox)
        {
            context.Fail(FormFaultMessages.Missing(fields.Path, reader.Expected));
        }
    }

    /// <summary>An absent property keeps what its initializer has given it.</summary>
    public void Set(object instance, FormReadResult sent, FormFieldScope fields, FormReadContext context)
    {
        if (sent.Value is not null)
        {
            _setter.Invoke(instance, sent.Value);
            return;
        }

        var isBlank = sent.IsPresent && !sent.IsFaulty;
        if (!isBlank || _mayBeNull || !IsUninitialized(instance))
        {
            return;
        }

        // A blank must not pass for a zero, nor leave a null where the type allows none.
        var nothing = reader.ValueWhenUnsent();
        if (nothing is not null)
        {
            _setter.Invoke(instance, nothing);
        }
        else if (!IsDemanded(context))
        {
            context.Fail(FormFaultMessages.Missing(fields.Path, reader.Expected));
        }
    }

    private bool IsDemanded(FormReadContext context) => IsRequired || (_hidesFromRequiredRule && context.IsValidated);

    private bool IsUninitialized(object instance)
    {
        var value = property.GetValue(instance);
        return value is null || value.Equals(BoxedDefaults.OfType(property.PropertyType));
    }
}
