using System.Text;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>Takes a header's value out of a message. It may be a secret that a proxy or the browser added for the client.</summary>
internal static class HeaderRedaction
{
    /// <summary>A shorter value is found inside ordinary words by chance, and is left there.</summary>
    private const int ShortestInsideWord = 4;

    public static string Apply(string message, IHeaderDictionary headers, string name)
    {
        // The longest goes first, since it could not be found once a part of it had been taken out.
        var values = headers[name].Concat(headers.GetCommaSeparatedValues(name));
        foreach (var value in values.OrderByDescending(value => value?.Length))
        {
            if (!string.IsNullOrEmpty(value))
            {
                message = Without(value, message);
            }
        }

        return message;
    }

    private static string Without(string value, string message)
    {
        var pieces = message.Split(value);
        var result = new StringBuilder(pieces[0]);
        for (var i = 1; i < pieces.Length; i++)
        {
            var isInsideWord = char.IsLetterOrDigit(pieces[i - 1].LastOrDefault()) || char.IsLetterOrDigit(pieces[i].FirstOrDefault());
            var isChance = isInsideWord && value.Length < ShortestInsideWord;
            result.Append(isChance ? value : "...").Append(pieces[i]);
        }

        return result.ToString();
    }
}
