namespace Tonic.Fluent.Http;

/// <summary>The suffixes that stand for media types, frozen at start-up.</summary>
internal sealed class FileExtensionTable
{
    private readonly Dictionary<string, FileExtension> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _byType = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _mistakes = [];

    public FileExtensionTable(IEnumerable<KeyValuePair<string, string>> extensions)
    {
        foreach (var (written, mediaType) in extensions)
        {
            var name = written.TrimStart('.');
            var type = MediaTypeOffer.Parse(mediaType);
            if (name.Length == 0 || name.AsSpan().ContainsAny('.', '/') || type?.ContentType is null)
            {
                _mistakes.Add($"TonicOptions.Extensions: \"{written}\" = \"{mediaType}\" is not a suffix and a media type. "
                    + "Write it like \"json\" = \"application/json\".");
                continue;
            }

            _byName[name] = new(name, type);
            _byType.TryAdd(type.Essence, name);
        }
    }

    public IReadOnlyList<string> Mistakes => _mistakes;

    public IEnumerable<FileExtension> All => _byName.Values;

    public IEnumerable<string> MediaTypes => _byType.Keys;

    /// <summary>The first suffix for a type.</summary>
    public string? NameOf(string essence) => _byType.GetValueOrDefault(essence);
}
