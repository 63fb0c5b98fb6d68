using System.Text.RegularExpressions;
using Tonic.Fluent;

namespace ObjectStore.Api;

internal static partial class Ids
{
    public const string Rule = "An id is 1 to 64 of the ASCII letters, digits, _ and -.";

    /// <summary>Makes an id that sorts after those made in earlier milliseconds, so that the list shows them oldest first.</summary>
    public static string New() => Guid.CreateVersion7().ToString("N");

    public static bool IsValid(string id) => Pattern().IsMatch(id);

    /// <summary>Stops a request for a malformed id: nothing is stored there, and nothing can be.</summary>
    public static IResult? Check(string id, HttpRequest request)
    {
        if (IsValid(id))
        {
            return null;
        }

        return HttpMethods.IsPut(request.Method) ? Respond.BadRequest(Rule) : Respond.NotFound(Rule);
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex Pattern();
}
