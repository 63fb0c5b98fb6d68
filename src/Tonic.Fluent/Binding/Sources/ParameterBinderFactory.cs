using System.ComponentModel.DataAnnotations;
using System.Diagnostics;
using System.Globalization;
using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Binding.Forms;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Makes the binder for each source.</summary>
internal sealed class ParameterBinderFactory(IServiceProvider services, IEnumerable<object> metadata, bool isValidated)
{
    private readonly TextBinders _texts = services.GetService<TextBinders>() ?? new(services);

    /// <summary>Not for an <c>[AsParameters]</c> type, which is made of its members afterwards.</summary>
    public ParameterBinder Create(HandlerParameter parameter, int slot)
    {
        // Validation would see a default or an empty list in place of an absent value, and find nothing wrong.
        var isDemanded = isValidated && HasRequiredRule(parameter);
        var hasFallback = parameter.HasInitializer || parameter.Info is { HasDefaultValue: true, DefaultValue: not null };
        var bound = parameter with
        {
            IsRequiredByRule = isDemanded && (hasFallback || (!parameter.IsOptional && IsList(parameter))),
            IsAbsentWhenEmpty = isDemanded || hasFallback || IsNullWhenEmpty(parameter),
        };
        return BinderFor(bound, slot);
    }

    private static bool HasRequiredRule(HandlerParameter parameter)
    {
        var attributes = Attribute.GetCustomAttributes(parameter.Info);
        return attributes.OfType<RequiredAttribute>().Any() && !attributes.Any(ValidatedTypes.IsSkip);
    }

    /// <summary>A whole number's <c>[Range]</c>. Without it, a refusal would invite a value that the rule then refuses.</summary>
    private static string? BoundsOf(HandlerParameter parameter)
    {
        var type = Nullable.GetUnderlyingType(parameter.Type) ?? parameter.Type;
        var attributes = Attribute.GetCustomAttributes(parameter.Info);
        if ((type != typeof(int) && type != typeof(long)) || attributes.Any(ValidatedTypes.IsSkip))
        {
            return null;
        }

        var range = attributes.OfType<RangeAttribute>().FirstOrDefault();
        return range is { Minimum: int least, Maximum: int most, MinimumIsExclusive: false, MaximumIsExclusive: false }
            ? string.Create(CultureInfo.InvariantCulture, $"from {least} to {most}")
            : null;
    }

    private static bool IsList(HandlerParameter parameter) =>
        parameter.Source is not (ParameterSource.JsonBody or ParameterSource.Service or ParameterSource.FormObject)
        && ListTypes.ItemTypeOf(parameter.Type) is not null;

    /// <summary>Minimal APIs leave an optional list from a form null, apart from an array of texts and a read-only list of files.</summary>
    private static bool IsNullWhenEmpty(HandlerParameter parameter) => parameter.IsOptional && parameter.Source switch
    {
        ParameterSource.FormField => !parameter.Type.IsArray,
        ParameterSource.FormFile => parameter.Type != typeof(IReadOnlyList<IFormFile>),
        _ => false,
    };

    private ParameterBinder BinderFor(HandlerParameter parameter, int slot) => parameter.Source switch
    {
        ParameterSource.Path => new PathBinder(parameter, slot, TextOf(parameter)),
        ParameterSource.Query => new QueryBinder(parameter, slot, TextOf(parameter)),
        ParameterSource.Header => new HeaderBinder(parameter, slot, TextOf(parameter)),
        ParameterSource.FormField => new FormFieldBinder(parameter, slot, TextOf(parameter), IndexedItemsOf(parameter)),
        ParameterSource.FormObject => new FormObjectBinder(parameter, slot, FormObjectOf(parameter)),
        ParameterSource.FormFile => new FormFileBinder(parameter, slot),
        ParameterSource.WholeForm => new WholeFormBinder(parameter, slot),
        ParameterSource.Service => new ServiceBinder(parameter, slot, services.GetService<SingletonServices>()),
        ParameterSource.Context => new ContextBinder(parameter, slot),
        ParameterSource.JsonBody => Content(parameter, slot, new JsonContentReader(parameter.Type, services).ReadAsync),
        ParameterSource.FormattedBody =>
            Content(parameter, slot, ContentParameterAttribute.On(parameter.Type)!.CreateReader(parameter, services, metadata)),
        ParameterSource.BindAsync => OwnBinder(parameter, slot),
        _ => throw new UnreachableException(),
    };

    private static AwaitedBinder Content(HandlerParameter parameter, int slot, Func<HttpContext, ValueTask<BindingResult>> read) =>
        new(parameter, slot, read, MissingValues.Content(parameter));

    private static AwaitedBinder OwnBinder(HandlerParameter parameter, int slot)
    {
        var bind = GenericCalls.BinderOf(BindAsyncMethod.Find(parameter.Type)!);
        return new(parameter, slot, async http => new(await bind(http, parameter.Info)), MissingValues.FromBindAsync(parameter.Name));
    }

    private TextBinder TextOf(HandlerParameter parameter)
    {
        var binder = _texts.For(parameter.Type, parameter.ItemsMayBeNull)!;
        return isValidated && binder is SingleValueBinder single && BoundsOf(parameter) is { } bounds ? single.WithBounds(bounds) : binder;
    }

    private FormObjectMapper FormObjectOf(HandlerParameter parameter) =>
        new(parameter.Type, parameter.Name, _texts, metadata, isValidated);

    /// <summary>A list can also be sent as the fields <c>ids[0]</c>, <c>ids[1]</c> and so on, with or without its name.</summary>
    private FormObjectMapper? IndexedItemsOf(HandlerParameter parameter) =>
        TextOf(parameter).ItemType is null ? null : FormObjectOf(parameter);
}
