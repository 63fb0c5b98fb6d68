using System.Text.Json;

namespace Tonic.Fluent.Binding.Text;

/// <summary>The names by which a client can know an enum's members: those of C#, and those that the app's JSON writes.</summary>
internal sealed class EnumNameLookup
{
    private readonly Dictionary<string, object> _exact = new(StringComparer.Ordinal);

    // Null for a name that several members share but for their letter case.
    private readonly Dictionary<string, object?> _anyCase = new(StringComparer.OrdinalIgnoreCase);

    public EnumNameLookup(Type type, JsonSerializerOptions json)
    {
        var names = Enum.GetNames(type);
        var members = Array.ConvertAll(names, name => Enum.Parse(type, name));
        var choices = new List<string>();
        for (var i = 0; i < names.Length; i++)
        {
            Add(names[i], members[i]);
        }

        for (var i = 0; i < names.Length; i++)
        {
            var written = JsonNameOf(members[i], json) ?? names[i];
            Add(written, members[i]);
            choices.Add(written);
        }

        Choices = string.Join(", ", choices.Distinct());
    }

    /// <summary>The members as the API itself spells them, with commas between.</summary>
    public string Choices { get; }

    /// <summary>Null if the name is not that of one member.</summary>
    public object? Find(string name) => _exact.GetValueOrDefault(name) ?? _anyCase.GetValueOrDefault(name);

    private static string? JsonNameOf(object member, JsonSerializerOptions json)
    {
        try
        {
            if (!json.TryGetTypeInfo(member.GetType(), out var contract))
            {
                return null;
            }

            var written = JsonSerializer.SerializeToElement(member, contract);
            return written.ValueKind == JsonValueKind.String ? written.GetString() : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The app's converter may refuse a member in any way that it likes. That member has only its C# name.
            return null;
        }
    }

    private void Add(string name, object member)
    {
        _exact.TryAdd(name, member);
        if (!_anyCase.TryAdd(name, member) && !member.Equals(_anyCase[name]))
        {
            _anyCase[name] = null;
        }
    }
}
