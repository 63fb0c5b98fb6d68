using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Formatters;

namespace Tonic.Fluent.Binding.Text;

/// <summary>An app's converters for the types that are read from text: in the path, the query, a header or a form.</summary>
internal sealed class TextConverterCache
{
    private readonly ConcurrentDictionary<(Type Type, bool ItemsMayBeNull), TextConverter?> _converters = new();
    private readonly TextParserFactory _parsers;

    public TextConverterCache(IServiceProvider services)
    {
        var culture = services.GetRequiredService<IOptions<TonicOptions>>().Value.Culture;
        _parsers = new(culture, Json, usesLocalTime: false);
        FormMemberParsers = new(culture, Json, usesLocalTime: true);

        JsonSerializerOptions Json() => JsonFormatter.OptionsOf(services);
    }

    /// <summary>A forward binds its controller's parameters in an app that never called <c>AddTonic</c> too.</summary>
    public static TextConverterCache Of(IServiceProvider services) => services.GetService<TextConverterCache>() ?? new(services);

    /// <summary>The parsers for what is inside a form object.</summary>
    public TextParserFactory FormMemberParsers { get; }

    /// <summary>The converter for one value that this parser reads. A string has its own, since it keeps blanks and repeats.</summary>
    public static TextConverter SingleValueOf(TextParser parser) =>
        parser is StringParser ? new StringTextConverter() : new ScalarTextConverter(parser);

    /// <summary>Null if the type is not read from text.</summary>
    /// <param name="type">The parameter's type.</param>
    /// <param name="itemsMayBeNull">For a list of a reference type, what its annotation says, since the type itself cannot.</param>
    /// <exception cref="InvalidOperationException">The type has a <c>TryParse</c> that cannot be called.</exception>
    public TextConverter? For(Type type, bool itemsMayBeNull = false) =>
        _converters.GetOrAdd((type, itemsMayBeNull), static (key, self) => self.Create(key.Type, key.ItemsMayBeNull), this);

    private TextConverter? Create(Type type, bool itemsMayBeNull)
    {
        var valueType = Nullable.GetUnderlyingType(type) ?? type;
        if (valueType == typeof(StringValues))
        {
            return new PassThroughTextConverter();
        }

        var itemType = ListFactory.ItemTypeOf(type);
        if (itemType is not null)
        {
            return CreateList(type, itemType, itemsMayBeNull);
        }

        var parser = _parsers.For(type);
        if (parser is null)
        {
            TryParseMethodFinder.ThrowIfMalformed(valueType);
            return null;
        }

        return SingleValueOf(parser);
    }

    // An item's malformed TryParse is no mistake here, since the list can still be a body.
    private ListTextConverter? CreateList(Type type, Type itemType, bool itemsMayBeNull)
    {
        var parser = _parsers.For(itemType);
        if (parser is null)
        {
            return null;
        }

        var keepsBlanks = itemType.IsValueType ? Nullable.GetUnderlyingType(itemType) is not null : itemsMayBeNull;
        return new(itemType, parser, keepsBlanks, ListFactory.FactoryOf(type));
    }
}
