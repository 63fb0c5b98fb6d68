using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Binding;

/// <summary>A member of an <c>[AsParameters]</c> type as a parameter, which is what <c>BindAsync</c> and OpenAPI are given.</summary>
internal sealed class MemberParameterInfo : ParameterInfo
{
    private readonly ParameterInfo? _inConstructor;

    /// <param name="property">The member.</param>
    /// <param name="inConstructor">Its parameter of the constructor; null if it is set afterwards.</param>
    public MemberParameterInfo(PropertyInfo property, ParameterInfo? inConstructor = null)
    {
        Property = property;
        _inConstructor = inConstructor;
        NameImpl = property.Name;
        MemberImpl = property;
        ClassImpl = property.PropertyType;
        PositionImpl = -1;
    }

    public PropertyInfo Property { get; }

    public bool HasRequiredModifier => Property.IsDefined(typeof(RequiredMemberAttribute));

    public override bool HasDefaultValue => _inConstructor?.HasDefaultValue == true;

    public override object? DefaultValue => _inConstructor?.DefaultValue;

    public override object? RawDefaultValue => _inConstructor?.RawDefaultValue;

    public override int MetadataToken => Property.MetadataToken;

    public NullabilityInfo NullabilityIn(NullabilityInfoContext context) =>
        _inConstructor is null ? context.Create(Property) : context.Create(_inConstructor);

    public override object[] GetCustomAttributes(bool inherit) => GetCustomAttributes(typeof(Attribute), inherit);

    public override object[] GetCustomAttributes(Type attributeType, bool inherit)
    {
        var own = Property.GetCustomAttributes(attributeType, inherit);
        var constructors = _inConstructor?.GetCustomAttributes(attributeType, inherit) ?? [];

        // Callers cast the array to one of the type that they asked for.
        var both = (object[])Array.CreateInstanceFromArrayType(own.GetType(), constructors.Length + own.Length);
        constructors.CopyTo(both, 0);
        own.CopyTo(both, constructors.Length);
        return both;
    }

    public override IList<CustomAttributeData> GetCustomAttributesData() =>
        [.. _inConstructor?.GetCustomAttributesData() ?? [], .. Property.GetCustomAttributesData()];

    public override bool IsDefined(Type attributeType, bool inherit) =>
        _inConstructor?.IsDefined(attributeType, inherit) == true || Property.IsDefined(attributeType, inherit);

    public override Type[] GetOptionalCustomModifiers() => Property.GetOptionalCustomModifiers();

    public override Type[] GetRequiredCustomModifiers() => Property.GetRequiredCustomModifiers();
}
