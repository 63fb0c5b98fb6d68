using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Validation;

#pragma warning disable ASP0029 // The hooks are experimental, and the only way to the platform's own rules and messages.

namespace Tonic.Fluent.Platform;

/// <summary>Describes the types that the platform's generator never saw, since it looks only at calls such as <c>MapPost</c>.</summary>
/// <param name="generated">The app's own resolvers, which come first.</param>
[RequiresUnreferencedCode(ReflectedProperty.Needs)]
internal sealed class ReflectedRules(ValidationOptions generated) : IValidatableInfoResolver
{
    private readonly ConcurrentDictionary<Type, bool> _reaches = new();
    private readonly ConcurrentDictionary<Type, TypeRules?> _rules = new();

    public bool TryGetValidatableTypeInfo(Type type, [NotNullWhen(true)] out IValidatableInfo? validatableInfo)
    {
        validatableInfo = _rules.GetOrAdd(type, static (type, self) => self.Describe(type, container: null), this);
        return validatableInfo is not null;
    }

    public bool TryGetValidatableParameterInfo(ParameterInfo parameterInfo, [NotNullWhen(true)] out IValidatableInfo? validatableInfo)
    {
        validatableInfo = null;
        return false;
    }

    /// <summary>The members of an <c>[AsParameters]</c> type are parameters, so the container may be what supplies them.</summary>
    public void LeaveOutServices(Type type, IServiceProviderIsService? container) => _rules[type] = Describe(type, container);

    /// <summary>Whether a value of this type can have a rule anywhere in it.</summary>
    public bool Reaches(Type type) => _reaches.GetOrAdd(type, static (type, self) => self.Search(type, seen: []), this);

    private static ValidationAttribute[] AttributesOf(Type type) => [.. type.GetCustomAttributes<ValidationAttribute>(inherit: true)];

    /// <summary>Only its value will tell what an abstract type stands for.</summary>
    private bool Search(Type declared, HashSet<Type> seen) =>
        InputTypes.ElementOf(declared) is var type && seen.Add(type)
        && ((type.IsAbstract && InputTypes.CanHaveRules(type)) || Holds(type, seen));

    private bool Holds(Type type, HashSet<Type> seen) =>
        generated.TryGetValidatableTypeInfo(type, out _)
        || (InputTypes.CanHaveRules(type)
            && (type.IsAssignableTo(typeof(IValidatableObject)) || AttributesOf(type).Length > 0
                || ReflectedProperty.Of(type, container: null).Any(property => property.HasAttributes || Search(property.Type, seen))
                || Relatives(type).Any(relative => Search(relative, seen))
                || (type.BaseType is { } parent && Holds(parent, seen))));

    /// <summary>The types that JSON may put in its place and, if it is a collection, what it holds.</summary>
    private static IEnumerable<Type> Relatives(Type type) =>
    [
        .. type.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false).Select(derived => derived.DerivedType),
        .. type.GetInterfaces().Where(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>)),
    ];

    /// <summary>The platform adds the members of base types, and would add those of any interface that was described.</summary>
    private TypeRules? Describe(Type type, IServiceProviderIsService? container) =>
        !type.IsInterface && InputTypes.CanHaveRules(type) && Reaches(type)
            ? new(type, [.. ReflectedProperty.Of(type, container).Where(property => property.HasAttributes || Reaches(property.Type))])
            : null;

    [RequiresUnreferencedCode(ReflectedProperty.Needs)]
    private sealed class TypeRules(Type type, ValidatablePropertyInfo[] members) : ValidatableTypeInfo(type, members)
    {
        private readonly ValidationAttribute[] _attributes = AttributesOf(type);

        protected override ValidationAttribute[] GetValidationAttributes() => _attributes;
    }
}
