namespace Benchmarks.Apps;

/// <summary>The check that guards and filters make.</summary>
internal static class ApiKey
{
    public const string Header = "X-Api-Key";
    public const string Value = "open-sesame";

    public static bool IsIn(HttpRequest request) => request.Headers[Header] == Value;

    public static async ValueTask<object?> FilterAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        if (!IsIn(context.HttpContext.Request))
        {
            return TypedResults.Problem(statusCode: StatusCodes.Status403Forbidden);
        }

        return await next(context);
    }
}
