using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Deserializes JSON without its faulty parts, so that validation can look at the rest.</summary>
internal sealed class PartialJsonDeserializer
{
    // In the order of the text, and never one inside another.
    private readonly List<(int Start, int End, byte[] Replacement)> _cuts = [];

    /// <summary>Cuts from a member's name up to the token after its value. A comma that is left at the end does no harm.</summary>
    public void RemoveMember(long start, long end) => Cut((int)start, (int)end, replacement: []);

    /// <summary>An item gives way to an empty one, since those after it must keep their indexes.</summary>
    public void BlankItem(long start, long end, byte[] blank) => Cut((int)start, (int)end, blank);

    /// <summary>Null if the rest makes no value.</summary>
    public object? Read(ReadOnlySpan<byte> json, JsonTypeInfo contract)
    {
        try
        {
            using var rest = new ContentBuffer(json.Length);
            var position = 0;
            foreach (var (start, end, replacement) in _cuts)
            {
                rest.Write(json[position..start]);
                rest.Write(replacement);
                position = end;
            }

            rest.Write(json[position..]);
            return JsonSerializer.Deserialize(rest.Span, JsonOptionsCache.Of(contract.Options).ForRemainder.GetTypeInfo(contract.Type));
        }
        catch (Exception)
        {
            // The app's constructors may throw anything at members that are left out, and the client has its faults to mend first.
            return null;
        }
    }

    private void Cut(int start, int end, byte[] replacement)
    {
        _cuts.RemoveAll(inner => inner.Start >= start);
        _cuts.Add((start, end, replacement));
    }
}
