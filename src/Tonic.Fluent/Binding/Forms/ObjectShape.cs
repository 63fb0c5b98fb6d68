using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Serialization;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>The constructor of a form object, and the members that a form can give it.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2077", Justification = TrimSuppression.Reason)]
internal sealed class ObjectShape
{
    private readonly Type _type;
    private readonly ConstructorInvoker? _constructor;

    /// <summary>Inspects a type for which <see cref="CanBeMade"/> is true.</summary>
    public ObjectShape(Type type, Func<Type, FormReader> readerOf)
    {
        var nullability = new NullabilityInfoContext();
        var constructor = ConstructorOf(type);
        var parameters = constructor?.GetParameters() ?? [];
        var properties = VisiblePropertiesOf(type);
        var arguments = new List<ConstructorArgument>();
        foreach (var parameter in parameters)
        {
            var twin = properties.Find(property => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
            var name = twin is null ? parameter.Name ?? "" : FormObjectMapper.FieldNameOf(twin);
            arguments.Add(ConstructorArgument.Of(parameter, name, readerOf(parameter.ParameterType), nullability));
            properties.RemoveAll(property => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
        }

        _type = type;
        _constructor = constructor is null ? null : ConstructorInvoker.Create(constructor);
        Arguments = [.. arguments];
        Properties = properties.Where(IsSettable)
            .Select(property => new SettableProperty(property, readerOf(property.PropertyType), nullability))
            .ToArray();
        HasMemberThatIsAlwaysSent =
            arguments.Exists(argument => argument.Reader.IsAlwaysSent) || Properties.Any(property => property.Reader.IsAlwaysSent);
        NeedsNoField = Arguments.Length + Properties.Length > 0
            && parameters.All(parameter => parameter.HasDefaultValue || parameter.ParameterType == typeof(bool))
            && Properties.All(property => property.IsCheckbox);
    }

    public ConstructorArgument[] Arguments { get; }

    public SettableProperty[] Properties { get; }

    public bool HasMemberThatIsAlwaysSent { get; }

    /// <summary>Whether each member is a checkbox or has a default in the constructor, so that a complete form can be empty.</summary>
    public bool NeedsNoField { get; }

    public static bool CanBeMade(Type type)
    {
        if (type.IsAbstract || type.IsByRefLike || type.HasElementType || type.IsAssignableTo(typeof(Delegate)))
        {
            return false;
        }

        return ConstructorOf(type) is not null || (type.IsValueType && type.GetConstructors().Length == 0);
    }

    public object Create(object?[] arguments) => _constructor?.Invoke(arguments.AsSpan()) ?? RuntimeHelpers.GetUninitializedObject(_type);

    private static ConstructorInfo? ConstructorOf(Type type)
    {
        var constructors = type.GetConstructors();
        return constructors.Length == 1 ? constructors[0] : type.GetConstructor(Type.EmptyTypes);
    }

    // Of two with one name, the one that hides the other counts.
    private static List<PropertyInfo> VisiblePropertiesOf(Type type)
    {
        var readable = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
            .ToList();
        return readable.FindAll(property => !readable.Exists(other => Hides(other, property)));
    }

    private static bool Hides(PropertyInfo derived, PropertyInfo property) =>
        derived.Name == property.Name && derived.DeclaringType!.IsSubclassOf(property.DeclaringType!);

    private static bool IsSettable(PropertyInfo property) =>
        property.SetMethod is { IsPublic: true } && property.GetCustomAttribute<IgnoreDataMemberAttribute>() is null;
}
