namespace Tonic.Fluent.Responses;

internal static class StatusCodeRules
{
    public static bool IsSuccess(int status) => status is >= 200 and < 300;

    public static bool CanHaveBody(int status) => status is >= 200 and not (204 or 205 or 304);
}
