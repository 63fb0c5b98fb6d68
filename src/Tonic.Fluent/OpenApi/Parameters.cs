using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing.Constraints;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes what an operation takes from the path, the query and the headers.</summary>
internal static class Parameters
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public static void Add(ApiDescription description, RouteForm[] forms, PathTemplate path)
    {
        var rest = Merge(forms, form => InputsOf(form).Where(parameter => parameter.Source != BindingSource.Path));
        foreach (var parameter in path.Names.Select((name, i) => InPath(name, forms, i)).Concat(rest))
        {
            description.ParameterDescriptions.Add(parameter);
        }
    }

    /// <summary>Each of these parameters once, and required only if every route requires it.</summary>
    public static IEnumerable<ApiParameterDescription> Merge(RouteForm[] forms, Func<RouteForm, IEnumerable<ApiParameterDescription>> of) =>
        forms.SelectMany(of)
            .GroupBy(parameter => $"{parameter.Source.Id} {parameter.Name}", AnyCase)
            .Select(alike => Copy(alike.First(), isRequired: alike.Count(parameter => parameter.IsRequired) >= forms.Length));

    /// <summary>The platform's descriptions are shared by all the forms of a URI, so they are never changed.</summary>
    public static ApiParameterDescription Copy(ApiParameterDescription parameter, bool isRequired) => new()
    {
        Name = parameter.Name,
        Source = parameter.Source,
        Type = parameter.Type,
        ModelMetadata = parameter.ModelMetadata,
        ParameterDescriptor = parameter.ParameterDescriptor,
        DefaultValue = parameter.DefaultValue,
        IsRequired = isRequired,
    };

    private static IEnumerable<ApiParameterDescription> InputsOf(RouteForm form) => InputDescriptions.Of(form.Route, form.Inferred);

    /// <summary>Where routes differ in what they take at this place, it is any text.</summary>
    private static ApiParameterDescription InPath(string name, RouteForm[] forms, int index)
    {
        var sameRule = forms.DistinctBy(form => RegexWriter.Shape(form.Values[index].Value!)).Count() == 1;
        var bound = forms.Select(form => InputsOf(form)
            .FirstOrDefault(parameter => AnyCase.Equals(parameter.Name, form.Values[index].Text) && parameter.Source == BindingSource.Path));
        var known = (sameRule ? bound.OfType<ApiParameterDescription>() : bound).DistinctBy(TypeOf).ToArray() is [{ } only] ? only : null;
        var (uri, value) = (forms[0].Route.Uri, forms[0].Values[index]);
        var constraints = sameRule && value.Position >= 0 ? uri.ConstraintsOf(value.Position).ToArray() : [];
        var type = known is null ? constraints.Select(TypeAskedBy).OfType<Type>().FirstOrDefault(typeof(string)) : TypeOf(known);
        return new()
        {
            Name = name,
            Source = BindingSource.Path,
            Type = type,
            ModelMetadata = known?.ModelMetadata ?? new TypeMetadata(type),
            ParameterDescriptor = known?.ParameterDescriptor ?? new() { Name = name, ParameterType = type },
            IsRequired = true,
            RouteInfo = new() { Constraints = sameRule ? [.. WithPattern(constraints, uri, value, type)] : [] },
        };
    }

    private static Type TypeOf(ApiParameterDescription? parameter) =>
        parameter?.ModelMetadata.ModelType is { } type ? Nullable.GetUnderlyingType(type) ?? type : typeof(string);

    private static Type? TypeAskedBy(IRouteConstraint constraint) => constraint switch
    {
        IntRouteConstraint => typeof(int),
        LongRouteConstraint or MinRouteConstraint or MaxRouteConstraint or RangeRouteConstraint => typeof(long),
        DoubleRouteConstraint or FloatRouteConstraint or DecimalRouteConstraint => typeof(double),
        BoolRouteConstraint => typeof(bool),
        GuidRouteConstraint => typeof(Guid),
        DateTimeRouteConstraint => typeof(DateTime),
        _ => null,
    };

    private static IEnumerable<IRouteConstraint> WithPattern(IRouteConstraint[] written, UriMatcher uri, UriTemplate.Part value, Type type)
    {
        var pattern = written.OfType<BoundedRegexConstraint>().FirstOrDefault()?.Pattern ?? PortablePattern.Of(value.Value!, uri.Pattern);

        // Generators make a string of whatever has a pattern, and a number's type says more.
        return written.Where(constraint => constraint is not BoundedRegexConstraint).Concat(
            type == typeof(string) && pattern is not null && PortablePattern.IsPortable(pattern)
                ? [new RegexRouteConstraint(new Regex(pattern))]
                : []);
    }
}
