using System.ComponentModel.DataAnnotations;
using System.Diagnostics;
using System.Globalization;
using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Binding.Forms;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

internal sealed class ParameterBinderFactory(IServiceProvider services, IEnumerable<object> metadata, bool isValidated)
{
    private readonly TextConverterCache _converters = TextConverterCache.Of(services);

    /// <summary>Not for an <c>[AsParameters]</c> type, which is made of its members afterwards.</summary>
    public ParameterBinder Create(HandlerParameter parameter, int slot)
    {
        var absence = new AbsentValuePolicy(parameter, isValidated);
        return parameter.Source switch
        {
            ParameterSource.Path => new PathBinder(parameter, slot, absence, ConverterOf(parameter)),
            ParameterSource.Query => new QueryBinder(parameter, slot, absence, ConverterOf(parameter)),
            ParameterSource.Header => new HeaderBinder(parameter, slot, absence, ConverterOf(parameter)),
            ParameterSource.FormField => new FormFieldBinder(parameter, slot, absence, ConverterOf(parameter), IndexedItemsOf(parameter)),
            ParameterSource.FormObject => new FormObjectBinder(parameter, slot, absence, FormObjectOf(parameter)),
            ParameterSource.FormFile => new FormFileBinder(parameter, slot, absence),
            ParameterSource.WholeForm => new FormCollectionBinder(parameter, slot),
            ParameterSource.Service => new ServiceBinder(parameter, slot, services.GetService<SingletonServiceCache>()),
            ParameterSource.Context => new HttpContextBinder(parameter, slot),
            ParameterSource.JsonBody or ParameterSource.FormattedBody => BodyBinderFor(parameter, slot, absence),
            ParameterSource.BindAsync => BindAsyncBinderFor(parameter, slot, absence),
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>A whole number's <c>[Range]</c>. Without it, a refusal would invite a value that the rule then refuses.</summary>
    private static string? BoundsOf(HandlerParameter parameter)
    {
        var type = Nullable.GetUnderlyingType(parameter.Type) ?? parameter.Type;
        var attributes = Attribute.GetCustomAttributes(parameter.Info);
        if ((type != typeof(int) && type != typeof(long)) || attributes.Any(ValidationTypeClassifier.IsSkip))
        {
            return null;
        }

        var range = attributes.OfType<RangeAttribute>().FirstOrDefault();
        return range is { Minimum: int least, Maximum: int most, MinimumIsExclusive: false, MaximumIsExclusive: false }
            ? string.Create(CultureInfo.InvariantCulture, $"from {least} to {most}")
            : null;
    }

    private static AsyncParameterBinder BindAsyncBinderFor(HandlerParameter parameter, int slot, AbsentValuePolicy absence)
    {
        var bind = BindAsyncInvoker.BinderOf(BindAsyncMethod.Find(parameter.Type)!);
        var whenMissing = absence.FaultsFor(MissingValueMessages.FromBindAsync(parameter.Name));
        return new(parameter, slot, async http => new(await bind(http, parameter.Info)), whenMissing);
    }

    private AsyncParameterBinder BodyBinderFor(HandlerParameter parameter, int slot, AbsentValuePolicy absence)
    {
        var read = parameter.Source == ParameterSource.JsonBody
            ? new JsonContentReader(parameter.Type, services).ReadAsync
            : BodyBinderAttribute.On(parameter.Type)!.CreateReader(parameter, services, metadata);
        return new(parameter, slot, read, absence.FaultsFor(MissingValueMessages.Content(parameter)));
    }

    private TextConverter ConverterOf(HandlerParameter parameter)
    {
        var converter = _converters.For(parameter.Type, parameter.ItemsMayBeNull)!;
        return isValidated && converter is ScalarTextConverter single && BoundsOf(parameter) is { } bounds
            ? single.WithBounds(bounds)
            : converter;
    }

    private FormObjectMapper FormObjectOf(HandlerParameter parameter) => new(parameter, _converters, metadata, isValidated);

    /// <summary>A list can also be sent as the fields <c>ids[0]</c>, <c>ids[1]</c> and so on, with or without its name.</summary>
    private FormObjectMapper? IndexedItemsOf(HandlerParameter parameter) =>
        ConverterOf(parameter).ItemType is null ? null : FormObjectOf(parameter);
}
