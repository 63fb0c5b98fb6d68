using System.Collections;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Mapping;

/// <summary>The mistakes that one route can make on its own. Each is a fault and its remedy.</summary>
internal static class RouteMistakeChecks
{
    public static IEnumerable<string> FindMistakes(Route route)
    {
        var formatters = FormatterSelector.Of(route.Services);
        return
        [
            .. route.Features.SelectMany(feature => feature.MistakesIn(route)),
            .. route.Conditions.SelectMany(BadWhen),
            .. UnreadableBodies(route, formatters),
            .. JsonThatIsNotAccepted(route),
            .. route.MayReplaceValue ? [] : UnwritableValues(route, formatters),
        ];
    }

    /// <summary>Required values that another of the route's URIs has, and this one lacks.</summary>
    public static IEnumerable<string> FindMissingValues(Route route) =>
        from parameter in HandlerParameter.Flatten(route.Parameters)
        where parameter is { Source: ParameterSource.Path, IsOptional: false }
        where !route.Uri.Names.Contains(parameter.Name, StringComparer.OrdinalIgnoreCase)
        select $"the handler requires {parameter.Name}, which this URI cannot supply. "
            + "Give the parameter a default value, or add it to the URI.";

    private static IEnumerable<string> BadWhen(ICondition condition)
    {
        if (condition.Otherwise is < 200 or > 599)
        {
            yield return $"a When would answer {condition.Otherwise}, which is not a status to end a request with. "
                + "Give one such as 403 or 404.";
        }

        if (!VaryHeader.Names(condition.Vary).All(name => HeaderValueParser.IsToken(name)))
        {
            yield return $"a When varies by \"{condition.Vary}\", which is not a list of headers. Write their names, separated by commas.";
        }
    }

    private static IEnumerable<string> UnreadableBodies(Route route, FormatterSelector formatters)
    {
        if (route.Accepts?.Offers is not { } accepts || accepts.Any(offer => offer.IsRange))
        {
            yield break;
        }

        foreach (var body in route.Endpoint.Metadata.GetOrderedMetadata<FormattedBodyMetadata>())
        {
            if (accepts.All(offer => formatters.ReaderOf(offer.Essence, body.RequestType) is null))
            {
                yield return $"no formatter reads {body.RequestType.Name} from {string.Join<MediaTypeOffer>(" or ", accepts)}. "
                    + "Add one to TonicOptions.Formatters, or change Accepts.";
            }
        }
    }

    private static IEnumerable<string> JsonThatIsNotAccepted(Route route) =>
        from parameter in HandlerParameter.Flatten(route.Parameters)
        where parameter.Source == ParameterSource.JsonBody && route.Accepts?.Offers.Any(MayBeJson) == false
        select $"{parameter.Name} is read from JSON only, which Accepts rules out. "
            + $"Take a Body<{parameter.Type.Name}>, mark it [FromForm], or accept application/json.";

    private static bool MayBeJson(MediaTypeOffer offer) => offer.IsRange || MediaTypeRules.IsJson(offer.Essence);

    private static IEnumerable<string> UnwritableValues(Route route, FormatterSelector formatters)
    {
        var types = ReturnTypeInspector.NegotiatedValuesOf(route.ValueType)
            .Where(type => !ReturnTypeInspector.IsFinishedBody(type) && !OnlyValuesWillTell(type));
        foreach (var type in types)
        {
            foreach (var offer in route.Provides?.Offers ?? [MediaTypeOffer.Json])
            {
                // A range that takes JSON is answered with JSON.
                var sent = offer.Exactness(MediaTypeOffer.Json.Essence) == MediaTypeOffer.NoMatch ? offer : MediaTypeOffer.Json;
                var hasView = offer.IsHtml && route.View is not null;
                if (!hasView && !formatters.CanWrite(sent.Essence, type))
                {
                    var otherRemedy = offer.IsHtml ? "give the route a View" : "return the finished body as a string, bytes or a stream";
                    yield return $"no formatter writes {type.Name} as {offer}. Add one to TonicOptions.Formatters, or {otherRemedy}.";
                }
            }
        }
    }

    private static bool OnlyValuesWillTell(Type declared) =>
        declared == typeof(object) || (declared.IsAbstract && !declared.IsAssignableTo(typeof(IEnumerable)));
}
