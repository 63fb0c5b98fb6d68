using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Tonic.Fluent.Binding.Validation.Resolvers;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>The rules of each type, found once: by a resolver of the app's if it has any, or else by reflection.</summary>
internal sealed class TypeRulesCache
{
    private readonly ConcurrentDictionary<Type, TypeRules?> _rules = new();
    private readonly ConcurrentDictionary<Type, PropertyAttributeMetadata[]> _properties = new();
    private readonly ConcurrentDictionary<Type, bool> _containsRules = new();

    /// <param name="settings">What the app has set with <c>AddValidation()</c>.</param>
    /// <param name="usesReflection">Without it, a type's rules are what ASP.NET Core's generator wrote down.</param>
    public TypeRulesCache(ValidationSettings settings, bool usesReflection)
    {
        MaxDepth = settings.MaxDepth;
        UsesReflection = usesReflection;
        Resolvers = new(settings, usesReflection ? this : null);
    }

    public int MaxDepth { get; }

    public bool UsesReflection { get; }

    public ResolverChain Resolvers { get; }

    /// <summary>The rules for a value of exactly this type, or null if it has none.</summary>
    public TypeRules? RulesOf(Type type) => _rules.GetOrAdd(type, static (type, self) => self.BuildRules(type), this);

    /// <summary>The rules for an <c>[AsParameters]</c> object, without the members that the client does not send.</summary>
    public TypeRules? OfMembers(HandlerParameter parameter)
    {
        bool IsSent(MemberRules member) =>
            parameter.MemberNamed(member.Rules.Name) is not { } bound || ValidationTypeClassifier.IsValidated(bound);

        return RulesOf(parameter.Type) is { } rules ? rules with { Members = [.. rules.Members.Where(IsSent)] } : null;
    }

    /// <summary>Whether a value that is declared with this type can have a rule anywhere in it.</summary>
    public bool ContainsRules(Type declared) =>
        _containsRules.GetOrAdd(declared, static (type, self) => new NestedRuleSearch(self).FindsRulesIn(type), this);

    public NestedValidationKind NestedKindOf(Type declared)
    {
        if (ValidationTypeClassifier.ElementOf(declared).IsSealed && !ContainsRules(declared))
        {
            return NestedValidationKind.None;
        }

        return ValidationTypeClassifier.IsCollection(Nullable.GetUnderlyingType(declared) ?? declared)
            ? NestedValidationKind.Items
            : NestedValidationKind.Members;
    }

    public static bool HasObjectRules(Type type) => type.IsAssignableTo(typeof(IValidatableObject)) || AttributesOf(type).Length > 0;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.ValidationReason)]
    public static Type[] InterfacesOf(Type type) => type.GetInterfaces();

    public bool CanReflect(Type type) => UsesReflection && ValidationTypeClassifier.CanHaveRules(type);

    public PropertyAttributeMetadata[] PropertiesOf(Type type) => _properties.GetOrAdd(type, PropertyAttributeMetadata.AllOf);

    private static ValidationAttribute[] AttributesOf(Type type) => [.. type.GetCustomAttributes<ValidationAttribute>(inherit: true)];

    /// <summary>Reflection finds all that the generator does, and its rules are quicker to run.</summary>
    private ValidatableInfoAdapter? ResolvedFor(Type type) => Resolvers.RulesFor(type, includeGenerated: !CanReflect(type));

    private TypeRules? BuildRules(Type type)
    {
        if (ResolvedFor(type) is { } resolved)
        {
            return new(Members: [], Attributes: [], HasObjectRules: false, resolved);
        }

        if (!CanReflect(type) || !ContainsRules(type))
        {
            return null;
        }

        // As in ASP.NET Core, the attributes of an interface count only if a resolver describes it.
        var members = MembersOf(type).Concat(InterfacesOf(type).Where(Resolvers.HasRulesFor).SelectMany(MembersOf)).ToList();
        ValidatableInfoAdapter? inherited = null;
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
        foreach (var property in PropertiesOf(type).Where(property => property.HasRules || ContainsRules(property.Info.PropertyType)))
        {
            // The base type goes into the value. Going in here too would double the work at each level of a tree.
            var nested = property.IsInherited ? NestedValidationKind.None : NestedKindOf(property.Info.PropertyType);
            yield return new(property.Info, new(property.Info.Name, property.Attributes, nested));
        }
    }
}
