namespace Tonic.Fluent.Tests.Uris;

/// <summary>A handler that answers with what the URI took from the path.</summary>
internal static class Echo
{
    /// <summary>The values in order, between commas. One that is missing is empty, and those at the end are left out.</summary>
    public static string ValuesOf(RestContext rest) => string.Join(',', Enumerable.Range(0, 12).Select(rest.Param)).TrimEnd(',');

    public static RouteHandlerBuilder ToEcho(this RestRoute route) => route.To(rest => Results.Text(ValuesOf(rest)));
}
