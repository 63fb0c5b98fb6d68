using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Features.MergePatch;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// Makes the type whose schema is that of a merge patch: it has the members that a patch can set, and requires none. ApiExplorer can
/// only name a type, and Swashbuckle reads that by reflection, so it has to be a real one.
/// </summary>
[RequiresDynamicCode("It emits types.")]
internal sealed class PatchSchemaTypeFactory
{
    private const string AssemblyName = "Tonic.Fluent.MergePatches";

    /// <summary>A document cannot hold two types of one name, so each is made once for an app.</summary>
    private static readonly ConditionalWeakTable<JsonSerializerOptions, PatchSchemaTypeFactory> OfApps = [];

    private readonly ModuleBuilder _module =
        AssemblyBuilder.DefineDynamicAssembly(new(AssemblyName), AssemblyBuilderAccess.Run).DefineDynamicModule(AssemblyName);

    private readonly Dictionary<Type, Type> _patches = [];
    private readonly HashSet<string> _names = [];
    private readonly Lock _gate = new();

    public static Type For(JsonTypeInfo patched)
    {
        var factory = OfApps.GetValue(patched.Options, _ => new());
        lock (factory._gate)
        {
            return factory.PatchOf(JsonValueContract.OfWhole(patched, nullability: null));
        }
    }

    private static string SimpleNameOf(Type type) =>
        string.Concat(type.GenericTypeArguments.Select(SimpleNameOf)) + string.Concat(type.Name.TakeWhile(char.IsLetterOrDigit));

    /// <summary>A null removes an entry, and OpenAPI generators can only allow it beside a number or another value type.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2071", Justification = "The type is only looked at, and nothing of it is constructed.")]
    private static Type PatchOfDictionary(JsonValueContract entry)
    {
        var isSimpleValue = entry is { Kind: JsonTypeInfoKind.None, TypeInfo.Type: { IsValueType: true, IsEnum: false } };
        return isSimpleValue && !IsAnyJson(entry)
            ? typeof(Dictionary<,>).MakeGenericType(typeof(string), typeof(Nullable<>).MakeGenericType(entry.TypeInfo!.Type))
            : typeof(object);
    }

    private static bool IsAnyJson(JsonValueContract contract) =>
        contract.Type.IsAssignableTo(typeof(JsonNode)) || contract.TypeInfo?.Type == typeof(JsonElement);

    /// <summary>Objects merge, so their patches are partial too. Whatever else is replaced whole, and keeps its type.</summary>
    private Type PatchOf(JsonValueContract contract) => contract.Kind switch
    {
        _ when IsAnyJson(contract) => typeof(object),
        JsonTypeInfoKind.Dictionary => PatchOfDictionary(contract.Item),

        // Its members depend on the subtype, which a patch need not name.
        JsonTypeInfoKind.Object when contract.TypeInfo!.PolymorphismOptions is not null => typeof(object),
        JsonTypeInfoKind.Object => PatchOfObject(contract.TypeInfo!),
        _ => contract.Type,
    };

    private Type PatchOfObject(JsonTypeInfo contract)
    {
        if (_patches.TryGetValue(contract.Type, out var made))
        {
            return made;
        }

        // A member may be of this very type, so it is known before it is finished.
        var emitter = new PatchSchemaTypeEmitter(_module, UnusedNameFor(contract.Type));
        _patches[contract.Type] = emitter.Unfinished;
        foreach (var (member, property) in PatchTypeInfo.Of(contract).Members.Zip(contract.Properties))
        {
            if (member.IsExtensionData)
            {
                emitter.AllowOtherMembers();
            }
            else if (member.IsWritable)
            {
                var declared = property.AttributeProvider as MemberInfo;
                emitter.AddMember(member.Name, PatchOf(member.ValueContract), member.ValueContract.AllowsNull, declared);
            }
        }

        _patches[contract.Type] = emitter.Finish();
        return _patches[contract.Type];
    }

    private string UnusedNameFor(Type patched)
    {
        var name = $"{SimpleNameOf(patched)}MergePatch";
        var numbered = Enumerable.Range(2, _names.Count).Select(number => $"{name}{number}");
        var unused = numbered.Prepend(name).First(candidate => !_names.Contains(candidate));
        _names.Add(unused);
        return unused;
    }
}
