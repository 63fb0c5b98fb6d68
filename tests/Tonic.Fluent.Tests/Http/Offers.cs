namespace Tonic.Fluent.Tests.Http;

/// <summary>Maps routes from a short notation: <c>|</c> between routes, a space between offers, and <c>-</c> for no list.</summary>
internal static class Offers
{
    /// <summary>Each route answers with its number and the offer that was chosen.</summary>
    public static void Map(RestBuilder rest, string uri, string routes, bool languages)
    {
        foreach (var (number, list) in routes.Split('|').Index())
        {
            var route = rest.Get(uri);
            _ = list == "-" ? route : languages ? route.Lang(list.Split(' ')) : route.Provides(list.Split(' '));
            route.To(r => Results.Text($"{number} {r.MediaType}{r.Language}".TrimEnd()));
        }
    }

    public static string Outcome(this Answer answer) => answer.Status == 200 ? answer.Body : $"{answer.Status}";
}
