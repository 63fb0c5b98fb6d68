using System.Collections;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Conditions;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Handlers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Mapping;

/// <summary>The mistakes that one route can make on its own. Each is a fault and its remedy.</summary>
internal static class RouteChecks
{
    /// <param name="route">The route.</param>
    /// <param name="services">The app's.</param>
    /// <param name="mayChangeValue">Whether an <c>After</c> or a filter stands between the handler and the formatter.</param>
    public static IEnumerable<string> Of(Route route, IServiceProvider services, bool mayChangeValue) =>
    [
        .. SecureChecks.Of(route.Endpoint.Metadata, services),
        .. Whens(route),
        .. Content(route, FormatterSet.Of(services)),
        .. JsonContent(route),
        .. View(route, mayChangeValue),
        .. mayChangeValue ? [] : Values(route, FormatterSet.Of(services)),
    ];

    /// <summary>Required values that another of the route's URIs has, and this one lacks.</summary>
    public static IEnumerable<string> OfUri(Route route, string[] namesOfAllUris) =>
        from name in namesOfAllUris.Except(route.Uri.Names, StringComparer.OrdinalIgnoreCase)
        from parameter in route.Endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
        where !parameter.IsOptional && name.Equals(RouteNameOf(parameter), StringComparison.OrdinalIgnoreCase)
        select $"the handler requires {name}, which this URI cannot supply. Give the parameter a default value, or add it to the URI.";

    /// <summary>Null if the parameter cannot come from the path.</summary>
    private static string? RouteNameOf(IParameterBindingMetadata parameter) =>
        parameter.ParameterInfo.GetCustomAttributes(inherit: true).OfType<IFromRouteMetadata>().FirstOrDefault() is { } source
            ? source.Name ?? parameter.Name
            : parameter.HasTryParse && !Handler.HasSource(parameter.ParameterInfo) ? parameter.Name : null;

    private static IEnumerable<string> Whens(Route route) =>
    [
        .. from condition in route.Conditions
           where condition.Otherwise is < 200 or > 599
           select $"a When would answer {condition.Otherwise}, which is not a status to end a request with. Give one such as 403 or 404.",
        .. from condition in route.Conditions
           where !VaryHeader.Names(condition.Vary).All(name => HeaderSyntax.IsToken(name))
           select $"a When varies by \"{condition.Vary}\", which is not a list of headers. Write their names, separated by commas.",
    ];

    private static IEnumerable<string> Content(Route route, FormatterSet formatters) =>
        from body in route.Endpoint.Metadata.GetOrderedMetadata<BodyContent>()
        where route.Accepts?.All(offer => offer.ContentType is not null && formatters.ReaderOf(offer.Essence, body.RequestType) is null)
            == true
        select $"no formatter reads {body.RequestType.Name} from {string.Join<MediaOffer>(" or ", route.Accepts!)}. "
            + "Add one to TonicOptions.Formatters, or change Accepts.";

    private static IEnumerable<string> JsonContent(Route route) =>
        from parameter in route.Endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
        where route.Accepts?.Any(MayBeJson) == false && !parameter.HasBindAsync
        let type = parameter.ParameterInfo.ParameterType
        where type == Handler.JsonBodyIn(route.Endpoint.Metadata)
        select $"{parameter.Name} is read from JSON only, which Accepts rules out. "
            + $"Take a Body<{type.Name}>, mark it [FromForm], or accept application/json.";

    private static bool MayBeJson(MediaOffer offer) => offer.ContentType is null || MediaOffer.IsJson(offer.Essence);

    private static IEnumerable<string> View(Route route, bool mayChangeValue)
    {
        if (route.Settings.View is not { } view)
        {
            return [];
        }

        return view.ModelType is not { } model
            ? [$"the view {view.Type.Name} has nowhere to put the value. Give it a [Parameter] property named {ViewComponent.ModelName}."]
            : from type in mayChangeValue ? [] : Lifting.ValuesOf(route.ValueType)
              where !type.IsAssignableTo(model) && !model.IsAssignableTo(type) && !type.IsInterface && !model.IsInterface
              select $"the view {view.Type.Name} takes {model.Name}, but the handler returns {type.Name}. Make them agree.";
    }

    private static IEnumerable<string> Values(Route route, FormatterSet formatters) =>
        from type in Lifting.ValuesOf(route.ValueType)
        where !Representation.IsFinished(type) && !OnlyValuesWillTell(type)
        from offer in route.Provides?.Offers ?? [MediaOffer.Json]
        where route.Settings.View is null || offer.Essence != MediaOffer.Html.Essence
        where !formatters.CanWrite(offer.Exactness(MediaOffer.Json.Essence) >= 0 ? MediaOffer.Json.Essence : offer.Essence, type)
        select $"no formatter writes {type.Name} as {offer}. Add one to TonicOptions.Formatters, "
            + (offer.Essence == MediaOffer.Html.Essence
                ? "or give the route a View."
                : "or return the finished body as a string, bytes or a stream.");

    private static bool OnlyValuesWillTell(Type declared) =>
        declared == typeof(object) || (declared.IsAbstract && !declared.IsAssignableTo(typeof(IEnumerable)));
}
