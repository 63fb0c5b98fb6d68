using Tonic.Fluent.Binding.Sources;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding;

/// <summary>Throws an <see cref="InvalidOperationException"/>, with the remedy, for parameters that no request could fill.</summary>
internal static class SignatureChecks
{
    private const string OtherSources = "Register its type as a service, give it a static TryParse or BindAsync, or mark it [AsParameters]";

    public static void CheckHandler(HandlerParameter[] parameters, RouteBindingContext binding, bool infersBody)
    {
        var all = HandlerParameter.Flatten(parameters).ToList();
        CheckPathValues(all, binding);

        var bodies = all.FindAll(IsJsonBody);
        if (!infersBody && bodies.Find(body => !body.HasSourceAttribute) is { } inferred)
        {
            throw new InvalidOperationException(
                $"{inferred.Name} would be read from the body, which a {binding.HttpMethod} does not have. {OtherSources} or [FromBody].");
        }

        if (bodies is [var first, var second, ..])
        {
            throw new InvalidOperationException(
                $"{first.Name} and {second.Name} would both be read from the body. For the one that is not: {OtherSources}.");
        }

        if (bodies is [var json] && all.Find(parameter => parameter.IsFromForm) is { } field)
        {
            throw new InvalidOperationException(
                $"{json.Name} would be read from JSON and {field.Name} from a form, but a request has one body. "
                + $"Mark {json.Name} [FromForm], or register its type as a service.");
        }
    }

    public static void CheckCondition(HandlerParameter[] parameters, RouteBindingContext binding)
    {
        var all = HandlerParameter.Flatten(parameters).ToList();
        CheckPathValues(all, binding);

        if (all.Find(ReadsContent) is { } content)
        {
            throw new InvalidOperationException(
                $"a condition's {content.Name} would be read from the body, which only the handler may do. {OtherSources}.");
        }
    }

    private static bool IsJsonBody(HandlerParameter parameter) =>
        parameter.Source == ParameterSource.JsonBody
        || (parameter.Source == ParameterSource.FormattedBody && BodyBinderAttribute.On(parameter.Type)!.ReplacesJsonBody);

    private static bool ReadsContent(HandlerParameter parameter) =>
        parameter.Source is ParameterSource.JsonBody or ParameterSource.FormattedBody
        || parameter.IsFromForm
        || HttpContextBinder.IsRawBody(parameter.Type);

    private static void CheckPathValues(List<HandlerParameter> parameters, RouteBindingContext binding)
    {
        if (parameters.Find(parameter => parameter.Source == ParameterSource.Path && !binding.HasPathValue(parameter.Name)) is { } missing)
        {
            throw new InvalidOperationException(
                $"{missing.Info.Name} has [FromRoute], but the URI has no value named {missing.Name}. Add it, or correct the name.");
        }
    }
}
