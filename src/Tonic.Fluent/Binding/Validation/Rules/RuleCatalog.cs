using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using Tonic.Fluent.Binding.Validation.Resolvers;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>The rules of each type, found once: by a resolver of the app's if it has any, or else by reflection.</summary>
internal sealed class RuleCatalog
{
    private readonly ConcurrentDictionary<Type, TypeRules?> _rules = new();
    private readonly ConcurrentDictionary<Type, DeclaredProperty[]> _properties = new();
    private readonly ConcurrentDictionary<Type, bool> _reaches = new();

    /// <param name="settings">The app's.</param>
    /// <param name="usesReflection">Without it, a type's rules are what ASP.NET Core's generator wrote down.</param>
    public RuleCatalog(ValidationSettings settings, bool usesReflection)
    {
        MaxDepth = settings.MaxDepth;
        UsesReflection = usesReflection;
        Resolvers = new(settings, usesReflection ? this : null);
    }

    public int MaxDepth { get; }

    public bool UsesReflection { get; }

    public AppResolvers Resolvers { get; }

    /// <summary>The rules for a value of exactly this type, or null if it has none.</summary>
    public TypeRules? Of(Type type) => _rules.GetOrAdd(type, static (type, self) => self.Describe(type), this);

    /// <summary>The rules for an <c>[AsParameters]</c> object, without the members that the client does not send.</summary>
    public TypeRules? OfMembers(HandlerParameter parameter)
    {
        bool IsSent(MemberRules member) =>
            ValidatedTypes.MemberNamed(parameter, member.Rules.Name) is not { } bound || ValidatedTypes.IsValidated(bound);

        return Of(parameter.Type) is { } rules ? rules with { Members = [.. rules.Members.Where(IsSent)] } : null;
    }

    /// <summary>Whether a value that is declared with this type can have a rule anywhere in it.</summary>
    public bool Reaches(Type declared) => _reaches.GetOrAdd(declared, static (type, self) => self.Search(type, seen: []), this);

    public ValueContent ContentOf(Type declared)
    {
        if (ValidatedTypes.ElementOf(declared).IsSealed && !Reaches(declared))
        {
            return ValueContent.None;
        }

        return ValidatedTypes.IsCollection(Nullable.GetUnderlyingType(declared) ?? declared) ? ValueContent.Items : ValueContent.Members;
    }

    private static ValidationAttribute[] AttributesOf(Type type) => [.. type.GetCustomAttributes<ValidationAttribute>(inherit: true)];

    private static bool HasObjectRules(Type type) => type.IsAssignableTo(typeof(IValidatableObject)) || AttributesOf(type).Length > 0;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = PropertyReader.AreKept)]
    private static Type[] InterfacesOf(Type type) => type.GetInterfaces();

    /// <summary>The types that JSON may put in its place and, if it is a collection, what it holds.</summary>
    private static IEnumerable<Type> RelativesOf(Type type) =>
    [
        .. type.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false).Select(derived => derived.DerivedType),
        .. InterfacesOf(type).Where(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>)),
    ];

    private bool CanReflect(Type type) => UsesReflection && ValidatedTypes.CanHaveRules(type);

    private DeclaredProperty[] PropertiesOf(Type type) => _properties.GetOrAdd(type, DeclaredProperty.AllOf);

    /// <summary>Reflection finds all that the generator does, and its rules are quicker to run.</summary>
    private ResolvedRules? ResolvedFor(Type type) => Resolvers.RulesFor(type, includeGenerated: !CanReflect(type));

    private bool Search(Type declared, HashSet<Type> seen)
    {
        var type = ValidatedTypes.ElementOf(declared);
        if (!seen.Add(type))
        {
            return false;
        }

        // Only its value will tell what an abstract type stands for.
        return (type.IsAbstract && CanReflect(type)) || Holds(type, seen);
    }

    private bool Holds(Type type, HashSet<Type> seen)
    {
        if (Resolvers.Describe(type))
        {
            return true;
        }

        if (!CanReflect(type))
        {
            return false;
        }

        return HasObjectRules(type)
            || PropertiesOf(type).Any(property => property.HasRules || Search(property.Info.PropertyType, seen))
            || RelativesOf(type).Any(relative => Search(relative, seen))
            || (type.BaseType is { } parent && Holds(parent, seen));
    }

    private TypeRules? Describe(Type type)
    {
        if (ResolvedFor(type) is { } resolved)
        {
            return new(Members: [], Attributes: [], HasObjectRules: false, resolved);
        }

        if (!CanReflect(type) || !Reaches(type))
        {
            return null;
        }

        // As in ASP.NET Core, the attributes of an interface count only if a resolver describes it.
        var members = MembersOf(type).Concat(InterfacesOf(type).Where(Resolvers.Describe).SelectMany(MembersOf)).ToList();
        ResolvedRules? inherited = null;
        for (var parent = type.BaseType; parent is not null && inherited is null; parent = parent.BaseType)
        {
            inherited = ResolvedFor(parent);
            if (inherited is null && CanReflect(parent))
            {
                members.AddRange(MembersOf(parent));
            }
        }

        return new([.. members], AttributesOf(type), HasObjectRules(type), inherited);
    }

    private IEnumerable<MemberRules> MembersOf(Type type)
    {
        foreach (var property in PropertiesOf(type).Where(property => property.HasRules || Reaches(property.Info.PropertyType)))
        {
            // The base type goes into the value. Going in here too would double the work at each level of a tree.
            var content = property.IsInherited ? ValueContent.None : ContentOf(property.Info.PropertyType);
            yield return new(property.Info, new(property.Info.Name, property.Attributes, content));
        }
    }
}
