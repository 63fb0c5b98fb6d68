using System.Text.Json;

namespace Tonic.Fluent.Bodies.Json;

// The part that walks JSON which has no contract, where a repeated member is the only possible fault.
internal readonly ref partial struct JsonFaultFinder
{
    /// <summary>Looks for repeated members in JSON that is kept as it is. A node cannot hold them, whatever the options allow.</summary>
    private bool CheckDuplicates(Utf8JsonReader reader, bool isNode)
    {
        var before = _faults.Count;
        if (isNode || !_options.AllowDuplicateProperties)
        {
            ReportDuplicatesIn(ref reader, isNode ? JsonOptionsCache.NameComparerOf(_options) : StringComparer.Ordinal);
        }

        return _faults.Count == before;
    }

    private void ReportDuplicatesIn(ref Utf8JsonReader reader, StringComparer comparer)
    {
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            for (var index = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
            {
                _place.Enter(index);
                ReportDuplicatesIn(ref reader, comparer);
                _place.Leave();
            }
        }
        else if (reader.TokenType == JsonTokenType.StartObject)
        {
            var seen = new HashSet<string>(comparer);
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = reader.GetString()!;
                var isFirst = seen.Add(name);
                if (!isFirst && !IsFull)
                {
                    Report(JsonFault.RepeatedMember(_place, reader.TokenStartIndex, name));
                }

                reader.Read();
                _place.Enter(name);
                ReportDuplicatesIn(ref reader, comparer);
                _place.Leave();
            }
        }
    }
}
