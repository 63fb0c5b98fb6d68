using System.Reflection;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.OpenApi;

/// <summary>Lists what a route takes by name, from the parameters that its binder reads and the headers that its conditions read.</summary>
internal static class RequestParameterFinder
{
    /// <summary>Beside primitives and enums, these look the same as text as they do in JSON.</summary>
    private static readonly Type[] SameAsJson =
    [
        typeof(string), typeof(decimal), typeof(Guid), typeof(Uri),
        typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan),
    ];

    /// <summary>Each once, though the handler and a condition may both take it.</summary>
    public static IEnumerable<RequestParameter> Find(Route route)
    {
        var bound = HandlerParameter.Flatten(route.Parameters).Select(parameter => InputFor(parameter, route)).OfType<RequestParameter>();
        return bound.Concat(HeadersOf(route))
            .GroupBy(input => input.Key)
            .Select(same => same.First() with { IsRequired = same.Any(input => input.IsRequired) });
    }

    /// <summary>Each input of these routes once, and required only if all of them require it.</summary>
    public static IEnumerable<RequestParameter> FindInAll(Route[] routes) => routes.SelectMany(Find)
        .GroupBy(input => input.Key)
        .Select(same => same.First() with { IsRequired = same.Count(input => input.IsRequired) == routes.Length });

    /// <summary>A list that is not sent is empty, and a checkbox that is not sent is false.</summary>
    public static bool MustBeSent(HandlerParameter parameter, Route route) =>
        !parameter.IsOptional && !parameter.IsCheckbox && ItemTypeOf(parameter, route) is null;

    /// <summary>Null unless it is a list that is read from text.</summary>
    public static Type? ItemTypeOf(HandlerParameter parameter, Route route) =>
        TextConverterCache.Of(route.Services).For(parameter.Type)?.ItemType;

    private static RequestParameter? InputFor(HandlerParameter parameter, Route route) => parameter.Source switch
    {
        ParameterSource.Path => Text(parameter, BindingSource.Path, route),
        ParameterSource.Query => Text(parameter, BindingSource.Query, route),
        ParameterSource.Header => Text(parameter, BindingSource.Header, route),
        ParameterSource.FormField => Text(parameter, BindingSource.Form, route),

        // Its members are the fields. Microsoft's OpenAPI generator finds that out by the parameter's own name.
        ParameterSource.FormObject => new(BindingSource.Form, parameter.Info.Name!, parameter.Type, !parameter.IsOptional, parameter.Info),
        ParameterSource.FormFile => Files(parameter),
        ParameterSource.WholeForm when parameter.Type == typeof(IFormFileCollection) => Files(parameter),
        _ => null,
    };

    private static RequestParameter Text(HandlerParameter parameter, BindingSource source, Route route) =>
        new(source, parameter.Name, ShownType(parameter, route), MustBeSent(parameter, route), parameter.Info);

    private static RequestParameter Files(HandlerParameter parameter)
    {
        // Swashbuckle refuses a file that has [FromForm], so it must not see the attributes.
        ParameterInfo? info = parameter.HasSourceAttribute ? null : parameter.Info;
        var isSingle = parameter.Type == typeof(IFormFile);
        var type = isSingle ? typeof(IFormFile) : typeof(IFormFileCollection);
        return new(BindingSource.FormFile, parameter.Name, type, isSingle && !parameter.IsOptional, info);
    }

    /// <summary>A type with a <c>TryParse</c> of its own is text to the client, whatever members it has.</summary>
    private static Type ShownType(HandlerParameter parameter, Route route)
    {
        var item = ItemTypeOf(parameter, route);
        var declared = item ?? parameter.Type;
        var single = Nullable.GetUnderlyingType(declared) ?? declared;
        if (single.IsPrimitive || single.IsEnum || SameAsJson.Contains(single))
        {
            return parameter.Type;
        }

        return item is not null || single == typeof(StringValues) ? typeof(string[]) : typeof(string);
    }

    private static IEnumerable<RequestParameter> HeadersOf(Route route)
    {
        foreach (var header in route.Features.SelectMany(feature => feature.Describe(route).Headers))
        {
            yield return new(BindingSource.Header, header.Name, typeof(string), header.IsRequired);
        }

        if (HandlerOutcomesReader.MayBeNotModified(route))
        {
            yield return new(BindingSource.Header, HeaderNames.IfNoneMatch, typeof(string), IsRequired: false);
        }
    }
}
