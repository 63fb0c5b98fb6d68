using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Binds a <c>[FromForm]</c> object, collection or dictionary. The type is inspected on the first request.</summary>
internal sealed class FormObjectMapper(
    HandlerParameter parameter, TextConverterCache converters, IEnumerable<object> endpointMetadata, bool isValidated)
{
    private readonly Lazy<FormValueReader> _reader =
        new(() => new FormValueReaderFactory(converters.FormMemberParsers).For(parameter.Type));
    private FormLimits? _limits;

    /// <summary>
    /// Absent if no field belongs to the parameter, unless it is required and needs none.
    /// Beside faults, the value lacks the faulty members.
    /// </summary>
    public BindingResult Bind(IFormCollection form)
    {
        var reader = _reader.Value;
        if (reader is UnsupportedTypeReader)
        {
            return BindingResult.Absent;
        }

        _limits ??= FormLimits.Of(endpointMetadata);
        var context = new FormReadContext(_limits, isValidated);
        var fields = FormFieldScope.Of(form);
        var read = context.Read(reader, fields);

        // An object's fields have no prefix. A collection's can have none, as in [0].name, or the parameter's name.
        if (!read.IsPresent && reader is (CollectionReader or DictionaryReader))
        {
            read = context.Read(reader, fields.Member(parameter.Name));
        }

        if (!read.IsPresent && reader is ObjectReader objectReader && !parameter.IsOptional)
        {
            read = context.Read(new UnsentObjectReader(objectReader), fields);
        }

        return new(read.Value, context.Faults);
    }
}
