using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Serialization;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>The constructor of a form object, and the members that a form can give it.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2077", Justification = TrimSuppression.Reason)]
internal sealed class FormObjectMetadata
{
    private readonly Type _type;
    private readonly ConstructorInvoker? _constructor;

    /// <summary>Inspects a type for which <see cref="CanBeMade"/> is true.</summary>
    public FormObjectMetadata(Type type, Func<Type, FormValueReader> readerOf)
    {
        var nullability = new NullabilityInfoContext();
        var constructor = BindingReflection.ConstructorOf(type);
        var parameters = constructor?.GetParameters() ?? [];
        var properties = VisiblePropertiesOf(type);
        var setAfterwards = properties.Where(property => IsSettable(property) && !IsInConstructor(property, parameters));

        _type = type;
        _constructor = constructor is null ? null : ConstructorInvoker.Create(constructor);
        Arguments = Array.ConvertAll(parameters, ArgumentFor);
        Properties = [.. setAfterwards.Select(property => new FormPropertyBinder(property, readerOf(property.PropertyType), nullability))];
        HasMemberThatIsAlwaysPresent =
            Arguments.Any(argument => argument.Reader.IsAlwaysPresent) || Properties.Any(property => property.Reader.IsAlwaysPresent);
        NeedsNoField = Arguments.Length + Properties.Length > 0
            && parameters.All(parameter => parameter.HasDefaultValue || parameter.ParameterType == typeof(bool))
            && Properties.All(property => property.IsCheckbox);

        FormConstructorArgumentBinder ArgumentFor(ParameterInfo parameter)
        {
            var namesake = properties.Find(property => HaveOneName(property, parameter));
            var name = namesake is null ? parameter.Name ?? "" : FieldNameOf(namesake);
            return FormConstructorArgumentBinder.Of(parameter, name, readerOf(parameter.ParameterType), nullability);
        }
    }

    public FormConstructorArgumentBinder[] Arguments { get; }

    public FormPropertyBinder[] Properties { get; }

    public bool HasMemberThatIsAlwaysPresent { get; }

    /// <summary>Whether each member is a checkbox or has a default in the constructor, so that a complete form can be empty.</summary>
    public bool NeedsNoField { get; }

    /// <summary>The name of a property's field, without the path of the object that has it.</summary>
    public static string FieldNameOf(PropertyInfo property) => property.GetCustomAttribute<DataMemberAttribute>()?.Name ?? property.Name;

    public static bool CanBeMade(Type type)
    {
        if (type.IsAbstract || type.IsByRefLike || type.HasElementType || type.IsAssignableTo(typeof(Delegate)))
        {
            return false;
        }

        return BindingReflection.ConstructorOf(type) is not null || (type.IsValueType && type.GetConstructors().Length == 0);
    }

    public object Create(object?[] arguments) => _constructor?.Invoke(arguments.AsSpan()) ?? RuntimeHelpers.GetUninitializedObject(_type);

    private static bool HaveOneName(PropertyInfo property, ParameterInfo parameter) =>
        property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);

    private static bool IsInConstructor(PropertyInfo property, ParameterInfo[] parameters) =>
        parameters.Any(parameter => HaveOneName(property, parameter));

    // Of two with one name, the one that hides the other counts.
    private static List<PropertyInfo> VisiblePropertiesOf(Type type)
    {
        var readable = BindingReflection.ReadablePropertiesOf(type).ToList();
        return readable.FindAll(property => !readable.Exists(other => Hides(other, property)));
    }

    private static bool Hides(PropertyInfo derived, PropertyInfo property) =>
        derived.Name == property.Name && derived.DeclaringType!.IsSubclassOf(property.DeclaringType!);

    private static bool IsSettable(PropertyInfo property) =>
        property.SetMethod is { IsPublic: true } && property.GetCustomAttribute<IgnoreDataMemberAttribute>() is null;
}
