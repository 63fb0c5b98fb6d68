using System.Reflection;
using System.Runtime.Serialization;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding.Text;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Binds a <c>[FromForm]</c> object, collection or dictionary. The type is inspected on the first request.</summary>
internal sealed class FormObjectMapper(
    Type type, string parameterName, TextBinders texts, IEnumerable<object> endpointMetadata, bool isValidated)
{
    private readonly Lazy<FormReader> _reader = new(() => new FormReaders(texts.FormMemberParsers).For(type));
    private FormLimits? _limits;

    /// <summary>The name of a property's field, without the path of the object that has it.</summary>
    public static string FieldNameOf(PropertyInfo property) => property.GetCustomAttribute<DataMemberAttribute>()?.Name ?? property.Name;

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
        var reading = new FormBindingPass(_limits, isValidated);
        var fields = FormFields.Of(form);
        var read = reading.Read(reader, fields);

        // An object's fields have no prefix. A collection's can have none, as in [0].name, or the parameter's name.
        if (!read.IsSent && reader is (CollectionReader or DictionaryReader))
        {
            read = reading.Read(reader, fields.Member(parameterName));
        }

        if (!read.IsSent && reader is ObjectReader objectReader && IsRequired())
        {
            read = reading.Read(new EmptyFormReader(objectReader), fields);
        }

        return new(read.Value, reading.Faults);
    }

    private bool IsRequired() => endpointMetadata.OfType<IParameterBindingMetadata>()
        .Any(parameter => parameter.ParameterInfo.ParameterType == type && !parameter.IsOptional);
}
