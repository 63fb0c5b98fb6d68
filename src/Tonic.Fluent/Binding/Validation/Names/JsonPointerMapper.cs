using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Formatters;

namespace Tonic.Fluent.Binding.Validation.Names;

/// <summary>Names the values in a body as the app's JSON does. It follows the values, since a derived type has names of its own.</summary>
internal sealed class JsonPointerMapper(HttpContext http)
{
    private readonly JsonSerializerOptions _json = JsonFormatter.OptionsOf(http.RequestServices);

    /// <summary>Collections that have no indexer, each listed once so that naming all their items takes linear time.</summary>
    private readonly Dictionary<object, IList> _listed = new(ReferenceEqualityComparer.Instance);

    /// <summary>The pointer ends before a step that is no property, since a rule may blame any name.</summary>
    public string PointerOf(object? body, ValuePath[] steps)
    {
        var place = new JsonPathBuilder();
        var value = body;
        foreach (var step in steps)
        {
            if (step.Name is null)
            {
                place.Enter(step.Index);
                value = ItemOf(value, step.Index);
            }
            else if (value is not null && PropertyReader.Named(value.GetType(), step.Name) is { } property)
            {
                place.Enter(JsonNameOf(value.GetType(), property));
                value = PropertyReader.ValueOf(value, property);
            }
            else
            {
                break;
            }
        }

        return place.Pointer;
    }

    private string JsonNameOf(Type owner, PropertyInfo property)
    {
        var member = ContractOf(owner)?.Properties.FirstOrDefault(other => (other.AttributeProvider as MemberInfo)?.Name == property.Name);
        return member?.Name ?? _json.PropertyNamingPolicy?.ConvertName(property.Name) ?? property.Name;
    }

    /// <summary>Null for a type that only another format can read.</summary>
    private JsonTypeInfo? ContractOf(Type type)
    {
        try
        {
            return _json.TryGetTypeInfo(type, out var contract) ? contract : null;
        }
        catch (Exception error) when (error is InvalidOperationException or NotSupportedException)
        {
            return null;
        }
    }

    private object? ItemOf(object? collection, int index)
    {
        if (collection is not IEnumerable items)
        {
            return null;
        }

        var list = items as IList ?? _listed.GetValueOrDefault(items);
        if (list is null)
        {
            list = items.Cast<object?>().ToList();
            _listed[items] = list;
        }

        return index < list.Count ? list[index] : null;
    }
}
