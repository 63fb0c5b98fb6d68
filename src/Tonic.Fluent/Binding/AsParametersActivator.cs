using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Binding;

/// <summary>How an <c>[AsParameters]</c> type is built: from its constructor's parameters if it has any, else by its setters.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2067", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2077", Justification = TrimSuppression.Reason)]
internal sealed class AsParametersActivator
{
    private readonly Type _type;
    private readonly ConstructorInvoker? _constructor;

    /// <summary>Null if the constructor takes the members.</summary>
    private readonly MethodInvoker[]? _setters;
    private readonly Lazy<object?> _untouched;

    public AsParametersActivator(Type type)
    {
        _type = type;
        _untouched = new(TryCreateEmpty);

        var constructor = ConstructorOf(type);
        _constructor = constructor is null ? null : ConstructorInvoker.Create(constructor);
        if (constructor?.GetParameters() is [_, ..] parameters)
        {
            Members = Array.ConvertAll(parameters, parameter => new MemberParameterInfo(PropertyFor(type, parameter), parameter));
            return;
        }

        var settable = Array.FindAll(type.GetProperties(), IsSettable);
        Members = Array.ConvertAll(settable, property => new MemberParameterInfo(property));
        _setters = Array.ConvertAll(settable, property => MethodInvoker.Create(property.SetMethod!));
    }

    public MemberParameterInfo[] Members { get; }

    /// <summary>An initializer leaves no trace in a type's metadata, so this looks at a new instance.</summary>
    public bool HasInitializer(MemberParameterInfo member)
    {
        if (_setters is null || member.HasRequiredModifier || member.Property.GetMethod is null || _untouched.Value is not { } instance)
        {
            return false;
        }

        try
        {
            return !Equals(member.Property.GetValue(instance), BoxedDefaults.OfType(member.ParameterType));
        }
        catch (TargetInvocationException)
        {
            // A getter may insist that its setter is called first.
            return false;
        }
    }

    /// <param name="values">One for each member. A null leaves a property as the type has set it.</param>
    public object Create(Span<object?> values)
    {
        if (_setters is null)
        {
            return _constructor!.Invoke(values);
        }

        var instance = CreateEmpty();
        for (var i = 0; i < _setters.Length; i++)
        {
            if (values[i] is { } value)
            {
                _setters[i].Invoke(instance, value);
            }
        }

        return instance;
    }

    private static bool IsSettable(PropertyInfo property) =>
        property.SetMethod is { IsPublic: true, IsStatic: false } && property.GetIndexParameters().Length == 0;

    /// <summary>Null for a struct that is built without one.</summary>
    private static ConstructorInfo? ConstructorOf(Type type)
    {
        var chosen = BindingReflection.ConstructorOf(type);
        if (chosen is null && !type.IsValueType)
        {
            throw new InvalidOperationException(
                $"{type.Name} cannot be built for [AsParameters]. Give it one public constructor, or one without parameters.");
        }

        return chosen;
    }

    private static PropertyInfo PropertyFor(Type type, ParameterInfo parameter)
    {
        return Array.Find(type.GetProperties(), IsItsProperty) ?? throw new InvalidOperationException(
            $"{type.Name} cannot be built for [AsParameters]. Give it a public property for its constructor's {parameter.Name}.");

        bool IsItsProperty(PropertyInfo property) =>
            property.PropertyType == parameter.ParameterType && property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);
    }

    private object CreateEmpty() => _constructor?.Invoke() ?? RuntimeHelpers.GetUninitializedObject(_type);

    private object? TryCreateEmpty()
    {
        try
        {
            return CreateEmpty();
        }
        catch (Exception)
        {
            // The constructor may work only inside a request, and must not keep the app from starting.
            return null;
        }
    }
}
