using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

// The part that walks JSON objects: those of a type with members or subtypes, and dictionaries.
internal readonly ref partial struct JsonFaultFinder
{
    private bool CheckObject(ref Utf8JsonReader reader, JsonTypeInfo declared)
    {
        var discriminator = declared.PolymorphismOptions?.TypeDiscriminatorPropertyName;
        var contract = discriminator is null ? declared : ChooseSubtype(reader, declared, discriminator);
        if (contract is null)
        {
            reader.Skip();
            return false;
        }

        if (contract.Type.IsAbstract && contract.CreateObject is null)
        {
            return ReportMismatch(ref reader, expected: null);
        }

        var members = JsonPropertyLookup.Of(contract);
        var seen = new HashSet<string>(JsonOptionsCache.NameComparerOf(_options));
        reader.Read();
        while (reader.TokenType == JsonTokenType.PropertyName)
        {
            var start = reader.TokenStartIndex;
            var name = reader.GetString()!;
            reader.Read();
            var fits = true;
            if (name == discriminator || IsReferenceId(name) || IsFull)
            {
                reader.Skip();
            }
            else if (members.Find(name) is { } property)
            {
                var isFirst = seen.Add(name);
                var isRepeated = !isFirst && !_options.AllowDuplicateProperties && JsonContractRules.IsFilledIn(property, contract);
                fits = isRepeated ? ReportDuplicate(ref reader, name) : CheckKnownMember(ref reader, name, property, contract);
            }
            else
            {
                fits = CheckUnknownMember(ref reader, name, members, contract);
            }

            FinishMember(ref reader, start, fits);
        }

        var missing = members.Required.Where(name => !seen.Contains(name)).ToArray();
        foreach (var name in IsFull ? [] : missing)
        {
            Report(JsonFault.MissingMember(_place, reader.TokenStartIndex, name, missing));
        }

        return true;
    }

    /// <summary>The contract that the object's discriminator chooses. Null after a fault.</summary>
    private JsonTypeInfo? ChooseSubtype(Utf8JsonReader reader, JsonTypeInfo declared, string discriminator)
    {
        var polymorphism = declared.PolymorphismOptions!;
        var named = polymorphism.DerivedTypes.Where(derived => derived.TypeDiscriminator is not null).ToArray();
        if (named.Length == 0)
        {
            return declared;
        }

        var canBeBase = !declared.Type.IsAbstract || declared.CreateObject is not null;
        if (!TryFindMember(reader, discriminator, out var sent))
        {
            if (canBeBase)
            {
                return declared;
            }

            Report(JsonFault.MissingDiscriminator(_place, reader.TokenStartIndex, discriminator, ChoicesOf(named)));
            return null;
        }

        foreach (var derived in named)
        {
            if (MatchesDiscriminator(ref sent, derived))
            {
                return _options.GetTypeInfo(derived.DerivedType);
            }
        }

        var couldNameType = sent.TokenType is JsonTokenType.String or JsonTokenType.Number;
        if (canBeBase && couldNameType && polymorphism.IgnoreUnrecognizedTypeDiscriminators)
        {
            return declared;
        }

        _place.Enter(discriminator);
        ReportMismatch(ref sent, ChoicesOf(named));
        _place.Leave();
        return null;
    }

    private bool CheckKnownMember(ref Utf8JsonReader reader, string name, JsonPropertyInfo property, JsonTypeInfo owner)
    {
        if (!JsonContractRules.IsFilledIn(property, owner))
        {
            reader.Skip();
            return true;
        }

        _place.Enter(name);
        var fits = CheckMemberValue(ref reader, property, owner);
        _place.Leave();
        return fits;
    }

    private bool CheckMemberValue(ref Utf8JsonReader reader, JsonPropertyInfo property, JsonTypeInfo owner)
    {
        if (property.CustomConverter is not null)
        {
            return CheckBySerializer(ref reader, SingleValueSerializer.ForMember(property, owner));
        }

        if (reader.TokenType == JsonTokenType.Null && !property.PropertyType.IsValueType && JsonContractRules.RefusesNull(property))
        {
            return ReportMismatch(ref reader, expected: null);
        }

        return CheckValue(ref reader, _options.GetTypeInfo(property.PropertyType), property.NumberHandling ?? owner.NumberHandling);
    }

    private bool CheckUnknownMember(ref Utf8JsonReader reader, string name, JsonPropertyLookup members, JsonTypeInfo owner)
    {
        var fits = true;
        _place.Enter(name);
        if (members.ExtensionData is { PropertyType: var kept })
        {
            var holdsNodes = kept == typeof(JsonObject)
                || (kept.IsAssignableTo(typeof(IDictionary<string, object>))
                    && _options.UnknownTypeHandling == JsonUnknownTypeHandling.JsonNode);
            fits = CheckDuplicates(reader, holdsNodes);
        }
        else if (JsonContractRules.RefusesUnknownMembers(owner))
        {
            Report(JsonFault.UnknownMember(_place, reader.TokenStartIndex, members.Readable));
            fits = false;
        }

        _place.Leave();
        reader.Skip();
        return fits;
    }

    private bool CheckEntries(ref Utf8JsonReader reader, JsonTypeInfo contract, JsonNumberHandling? numbers)
    {
        var seen = new HashSet<string>();
        reader.Read();
        while (reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = reader;
            var name = reader.GetString()!;
            reader.Read();
            var isRepeated = false;
            if (!_options.AllowDuplicateProperties)
            {
                isRepeated = !seen.Add(name);
            }

            var fits = true;
            if (name == contract.PolymorphismOptions?.TypeDiscriminatorPropertyName || IsReferenceId(name) || IsFull)
            {
                reader.Skip();
            }
            else if (isRepeated)
            {
                fits = ReportDuplicate(ref reader, name);
            }
            else
            {
                _place.Enter(name);
                fits = CheckEntry(ref reader, key, contract, numbers);
                _place.Leave();
            }

            FinishMember(ref reader, key.TokenStartIndex, fits);
        }

        return true;
    }

    private bool CheckEntry(ref Utf8JsonReader reader, Utf8JsonReader key, JsonTypeInfo dictionary, JsonNumberHandling? numbers)
    {
        var item = _options.GetTypeInfo(dictionary.ElementType!);
        if (dictionary.KeyType == typeof(string) || !RefusesKey(key.ValueSpan, dictionary, item))
        {
            return CheckValue(ref reader, item, numbers);
        }

        var expected = JsonExpectationMessages.ExpectedFor(SerializerOf(_options.GetTypeInfo(dictionary.KeyType!)), ref key);
        var sent = JsonExpectationMessages.Describe(ref key);
        var detail = expected is null ? $"Its name cannot be {sent}." : $"Its name must be {expected}, but it is {sent}.";
        Report(JsonFault.WrongValue(_place, key.TokenStartIndex, detail));
        reader.Skip();
        return false;
    }

    /// <summary>A key has rules of its own, so it is tried in a dictionary, beside a value that is known to be good.</summary>
    private bool RefusesKey(ReadOnlySpan<byte> key, JsonTypeInfo dictionary, JsonTypeInfo item)
    {
        var blank = SerializerOf(item).BlankJson;
        return blank is not null && SerializerOf(dictionary).Refuses([.. "{\""u8, .. key, .. "\":"u8, .. blank, .. "}"u8]);
    }

    private bool ReportDuplicate(ref Utf8JsonReader reader, string name)
    {
        Report(JsonFault.RepeatedMember(_place, reader.TokenStartIndex, name));
        reader.Skip();
        return false;
    }

    private void FinishMember(ref Utf8JsonReader reader, long start, bool fits)
    {
        reader.Read();
        if (!fits)
        {
            _remainder.RemoveMember(start, reader.TokenStartIndex);
        }
    }

    private bool IsReferenceId(string name) => name == "$id" && JsonContractRules.PreservesReferences(_options);

    private static bool MatchesDiscriminator(ref Utf8JsonReader sent, JsonDerivedType derived) => derived.TypeDiscriminator switch
    {
        string name => sent.TokenType == JsonTokenType.String && sent.ValueTextEquals(name),
        int number => sent.TokenType == JsonTokenType.Number && sent.TryGetInt32(out var read) && read == number,
        _ => false,
    };

    private static string ChoicesOf(JsonDerivedType[] named) => JsonExpectationMessages.OneOf([.. named.Select(Spell)]);

    private static string Spell(JsonDerivedType derived) =>
        derived.TypeDiscriminator is int number ? number.ToString(CultureInfo.InvariantCulture) : $"\"{derived.TypeDiscriminator}\"";
}
