using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing.Constraints;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes one value of an operation's path. Where its routes differ in what they take there, it is any text.</summary>
internal static class PathParameterDescriber
{
    /// <param name="name">As the document's path spells it.</param>
    /// <param name="members">The operation's routes, the leading one first.</param>
    /// <param name="index">Its place among the path's values.</param>
    public static ApiParameterDescription Describe(string name, RouteAtOpenApiPath[] members, int index)
    {
        var uri = members[0].Route.Uri;
        var value = members[0].Values[index];
        var sharesRule = members.DistinctBy(member => UriShapeWriter.ShapeOf(member.Values[index].Value!)).Count() == 1;
        IRouteConstraint[] constraints = sharesRule && value.HasCapture ? [.. uri.ConstraintsOf(value.CaptureIndex)] : [];
        var bound = AgreedInput(members, index, sharesRule);
        var type = bound is null ? RouteConstraintTypes.ImpliedBy(constraints) : TypeOf(bound);

        var parameter = new RequestParameter(BindingSource.Path, name, type, IsRequired: true, bound?.Info).Describe();
        parameter.RouteInfo = new() { Constraints = sharesRule ? WithPattern(constraints, uri, value, type) : [] };
        return parameter;
    }

    /// <summary>Null unless the routes bind it to one type. Under a shared rule, a route that does not bind it has no say.</summary>
    private static RequestParameter? AgreedInput(RouteAtOpenApiPath[] members, int index, bool sharesRule)
    {
        var inputs = members.Select(member => InputOf(member.Route, member.Values[index].Text));
        var differing = inputs.Where(input => input is not null || !sharesRule).DistinctBy(TypeOf).ToList();
        return differing.Count == 1 ? differing[0] : null;
    }

    private static RequestParameter? InputOf(Route route, string name) => RequestParameterFinder.Find(route)
        .FirstOrDefault(input => input.Source == BindingSource.Path && input.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Type TypeOf(RequestParameter? input) =>
        input is null ? typeof(string) : Nullable.GetUnderlyingType(input.Type) ?? input.Type;

    private static List<IRouteConstraint> WithPattern(
        IRouteConstraint[] written, UriMatcher uri, UriFormWithoutOptionals.Part value, Type type)
    {
        List<IRouteConstraint> constraints = [.. written.Where(constraint => constraint is not TimeLimitedRegexConstraint)];
        var pattern = written.OfType<TimeLimitedRegexConstraint>().FirstOrDefault()?.Pattern
            ?? SchemaPatternWriter.PatternOf(value.Value!, uri.Pattern);

        // OpenAPI generators make a string of whatever has a pattern, and a number's type says more.
        if (type == typeof(string) && pattern is not null && SchemaPatternWriter.IsPortable(pattern))
        {
            constraints.Add(new RegexRouteConstraint(new Regex(pattern)));
        }

        return constraints;
    }
}
