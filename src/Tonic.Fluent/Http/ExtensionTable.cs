namespace Tonic.Fluent.Http;

/// <summary>The suffixes that stand for media types, frozen at start-up.</summary>
internal sealed class ExtensionTable
{
    private readonly Dictionary<string, (string Name, MediaOffer Type)> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _byType = new(StringComparer.OrdinalIgnoreCase);

    public ExtensionTable(IEnumerable<KeyValuePair<string, string>> extensions)
    {
        foreach (var (written, mediaType) in extensions)
        {
            var name = written.TrimStart('.');
            if (name.Length == 0 || name.AsSpan().ContainsAny('.', '/')
                || MediaOffer.Parse(mediaType) is not { ContentType: not null } type)
            {
                Mistakes.Add($"TonicOptions.Extensions: \"{written}\" = \"{mediaType}\" is not a suffix and a media type. "
                    + "Write it like \"json\" = \"application/json\".");
                continue;
            }

            _byName[name] = (name, type);
            _byType.TryAdd(type.Essence, name);
        }
    }

    public List<string> Mistakes { get; } = [];

    public IEnumerable<string> MediaTypes => _byType.Keys;

    /// <summary>The suffix as the table spells it, and its type.</summary>
    public (string Name, MediaOffer Type)? Find(string suffix) => _byName.TryGetValue(suffix, out var entry) ? entry : null;

    /// <summary>The first suffix for a type.</summary>
    public string? NameOf(string essence) => _byType.GetValueOrDefault(essence);
}
