using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>One member of an object's contract: whether a client may see and set it, and how its value gets into an object.</summary>
internal sealed class PatchPropertyInfo
{
    private readonly JsonPropertyInfo _property;
    private readonly JsonTypeInfo _owner;

    public PatchPropertyInfo(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        _property = property;
        _owner = owner;
        var declared = property.AttributeProvider as MemberInfo;
        DeclaredName = declared?.Name ?? property.Name;
        Field = declared as FieldInfo ?? FieldReflection.BackingFieldOf(owner.Type, DeclaredName);

        // An ignored member stays in the contract, and keeps its place in the constructor.
        var ignored = declared?.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition;
        var isAlwaysIgnored = property.Get is null && property.Set is null;
        var isFilledIn = property.IsExtensionData || JsonContractRules.IsFilledIn(property, owner);
        IsWritable = !isAlwaysIgnored && ignored != JsonIgnoreCondition.WhenReading && isFilledIn;
        IsSerialized = IsReadable && !IsIgnoredForWriting(ignored);
        HasCustomSetter = declared is not FieldInfo
            && (declared as PropertyInfo)?.SetMethod?.IsDefined(typeof(CompilerGeneratedAttribute)) != true;
    }

    /// <summary>In JSON.</summary>
    public string Name => _property.Name;

    public string DeclaredName { get; }

    /// <summary>The field that holds its value, if one has its name.</summary>
    public FieldInfo? Field { get; }

    /// <summary>Whether the serializer writes it.</summary>
    public bool IsSerialized { get; }

    public bool IsHidden => !IsSerialized && !IsWritable;

    public bool IsWritable { get; }

    /// <summary>The serializer gives the constructor its argument even where the member is read-only.</summary>
    public bool IsTakenFromJson => IsWritable || (!IsHidden && ConstructorPosition is not null);

    public bool IsReadable => _property.Get is not null;

    public bool IsExtensionData => _property.IsExtensionData;

    /// <summary>Whether its setter is written by hand, and so may change more than one field.</summary>
    public bool HasCustomSetter { get; }

    /// <summary>Its place among the constructor's parameters, if it has one.</summary>
    public int? ConstructorPosition =>
        _property.AssociatedParameter is { IsMemberInitializer: false } parameter ? parameter.Position : null;

    /// <summary>False for a collection that the serializer fills where it is.</summary>
    public bool HasSetter => _property.Set is not null;

    public JsonValueContract ValueContract => field ??= JsonValueContract.OfMember(_property, _owner);

    /// <summary>What the constructor is given where the JSON leaves this member out.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = TrimSuppression.Reason)]
    public object? DefaultArgument() => _property.AssociatedParameter?.DefaultValue
        ?? (JsonContractRules.CanBeNull(ValueContract.Type) ? null : RuntimeHelpers.GetUninitializedObject(ValueContract.Type));

    public object? Get(object owner) => _property.Get is { } get ? get(owner) : Field?.GetValue(owner);

    public void Set(object owner, object? value)
    {
        // Generated contracts set an init-only property only as they construct.
        if (_property is { AssociatedParameter: not null, AttributeProvider: PropertyInfo { CanWrite: true } declared })
        {
            declared.SetValue(owner, value, BindingFlags.DoNotWrapExceptions, binder: null, index: null, culture: null);
        }
        else if (_property.Set is { } set)
        {
            set(owner, value);
        }
        else
        {
            Field!.SetValue(owner, value);
        }
    }

    /// <summary>The serializer's options for read-only members do not apply to collections.</summary>
    private bool IsLeftOutAsReadOnly()
    {
        var options = _owner.Options;
        var isAskedFor = _property.AttributeProvider is FieldInfo ? options.IgnoreReadOnlyFields : options.IgnoreReadOnlyProperties;
        return isAskedFor && !HasSetter && _property.ShouldSerialize is null
            && ValueContract.Kind is not (JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary);
    }

    private bool IsIgnoredForWriting(JsonIgnoreCondition? ignored) =>
        ignored is null ? IsLeftOutAsReadOnly() : ignored == JsonIgnoreCondition.WhenWriting;
}
