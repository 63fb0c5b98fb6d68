using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.OpenApi;

/// <summary>Emits a class that is only there to be looked at: its properties have attributes, and accessors that must not run.</summary>
[RequiresDynamicCode("It emits a type.")]
internal sealed class PatchSchemaTypeEmitter(ModuleBuilder module, string name)
{
    private const MethodAttributes Accessor = MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig;

    /// <summary>The compiler's values for <see cref="NullableAttribute"/>.</summary>
    private const byte NotNull = 1, MayBeNull = 2;

    private readonly TypeBuilder _type = module.DefineType(name, TypeAttributes.Public | TypeAttributes.Sealed);
    private int _count;

    public Type Unfinished => _type;

    /// <param name="jsonName">As the client writes it.</param>
    /// <param name="type">Of its value.</param>
    /// <param name="allowsNull">Matters for a reference type. A value type says so itself.</param>
    /// <param name="original">The patched type's member, whose description, rules and converter hold for the patch too.</param>
    public void AddMember(string jsonName, Type type, bool allowsNull, MemberInfo? original)
    {
        var property = AddProperty(type);
        property.SetCustomAttribute(new(typeof(JsonPropertyNameAttribute).GetConstructor([typeof(string)])!, [jsonName]));
        property.SetCustomAttribute(new(typeof(NullableAttribute).GetConstructor([typeof(byte)])!, [allowsNull ? MayBeNull : NotNull]));
        foreach (var attribute in original?.CustomAttributes.Where(HoldsForPatch) ?? [])
        {
            property.SetCustomAttribute(CopyOf(attribute));
        }
    }

    public void AllowOtherMembers() => AddProperty(typeof(Dictionary<string, object>))
        .SetCustomAttribute(new(typeof(JsonExtensionDataAttribute).GetConstructor([])!, []));

    public Type Finish() => _type.CreateType();

    private static bool HoldsForPatch(CustomAttributeData attribute)
    {
        var type = attribute.AttributeType;
        var isRule = type.IsAssignableTo(typeof(ValidationAttribute)) && !type.IsAssignableTo(typeof(RequiredAttribute));
        var isFormat = type.IsAssignableTo(typeof(JsonConverterAttribute)) || type == typeof(JsonNumberHandlingAttribute);
        return type.IsVisible && (isRule || isFormat || type == typeof(DescriptionAttribute));
    }

    private static CustomAttributeBuilder CopyOf(CustomAttributeData attribute)
    {
        var properties = attribute.NamedArguments.Where(argument => !argument.IsField).ToList();
        return new(
            attribute.Constructor,
            [.. attribute.ConstructorArguments.Select(ValueOf)],
            [.. properties.Select(argument => (PropertyInfo)argument.MemberInfo)],
            [.. properties.Select(argument => ValueOf(argument.TypedValue))]);
    }

    private static object? ValueOf(CustomAttributeTypedArgument argument)
    {
        if (argument.Value is not IReadOnlyList<CustomAttributeTypedArgument> items)
        {
            return argument.ArgumentType.IsEnum ? Enum.ToObject(argument.ArgumentType, argument.Value!) : argument.Value;
        }

        var array = Array.CreateInstanceFromArrayType(argument.ArgumentType, items.Count);
        Array.Copy(items.Select(ValueOf).ToArray(), array, items.Count);
        return array;
    }

    private PropertyBuilder AddProperty(Type type)
    {
        var property = _type.DefineProperty($"Member{++_count}", PropertyAttributes.None, type, parameterTypes: null);
        property.SetGetMethod(AddAccessor($"get_{property.Name}", type, []));
        property.SetSetMethod(AddAccessor($"set_{property.Name}", typeof(void), [type]));
        return property;
    }

    private MethodBuilder AddAccessor(string accessorName, Type returned, Type[] parameters)
    {
        var method = _type.DefineMethod(accessorName, Accessor, returned, parameters);
        var code = method.GetILGenerator();
        code.Emit(OpCodes.Newobj, typeof(NotSupportedException).GetConstructor([])!);
        code.Emit(OpCodes.Throw);
        return method;
    }
}
