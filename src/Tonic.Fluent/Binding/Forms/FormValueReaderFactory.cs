using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Text;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Makes the readers for a form object's type and for every type inside it.</summary>
internal sealed class FormValueReaderFactory(TextParserFactory parsers)
{
    private readonly Dictionary<Type, FormValueReader?> _composites = [];

    public FormValueReader For(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type == typeof(IFormFile))
        {
            return new FileReader();
        }

        if (type == typeof(IFormFileCollection) || type == typeof(IReadOnlyList<IFormFile>))
        {
            return new FileListReader(takesAll: type == typeof(IFormFileCollection));
        }

        if (type == typeof(StringValues))
        {
            return new CollectionReader(typeof(string), For(typeof(string)), items => new StringValues([.. items.Cast<string>()]));
        }

        var parser = parsers.For(type);
        if (parser is null)
        {
            return CompositeOf(type) ?? new UnsupportedTypeReader();
        }

        // Inside a form object, minimal APIs use a TryParse only if it is that of IParsable.
        var isAlsoComposite = parser is TryParseParser && BindingReflection.InterfaceOf(type, typeof(IParsable<>)) is null;
        return new TextFieldReader(parser, isAlsoComposite ? CompositeOf(type) : null);
    }

    private FormValueReader? CompositeOf(Type type)
    {
        if (_composites.TryGetValue(type, out var known))
        {
            return known;
        }

        // While the type is being inspected, a member of the same type gets this stand-in.
        _composites[type] = new DeferredReader(() => _composites[type]);
        var reader = DictionaryOf(type) ?? CollectionOf(type) ?? (FormValueReader?)ObjectOf(type);
        _composites[type] = reader;
        return reader;
    }

    private DictionaryReader? DictionaryOf(Type type)
    {
        var contract = BindingReflection.InterfaceOf(type, typeof(IDictionary<,>))
            ?? BindingReflection.InterfaceOf(type, typeof(IReadOnlyDictionary<,>));
        if (contract is null)
        {
            return null;
        }

        var keyParser = parsers.For(contract.GenericTypeArguments[0]);
        var valueType = contract.GenericTypeArguments[1];
        var create = CollectionFactories.OfDictionary(type);
        return keyParser is null || create is null ? null : new(keyParser, valueType, For(valueType), create);
    }

    private CollectionReader? CollectionOf(Type type)
    {
        var itemType = ListFactory.ItemTypeOf(type) ?? BindingReflection.InterfaceOf(type, typeof(IEnumerable<>))?.GenericTypeArguments[0];
        if (itemType is null)
        {
            return null;
        }

        var create = CollectionFactories.OfCollection(type);
        return create is null ? null : new(itemType, For(itemType), create);
    }

    private ObjectReader? ObjectOf(Type type) => FormObjectMetadata.CanBeMade(type) ? new(new FormObjectMetadata(type, For)) : null;
}
