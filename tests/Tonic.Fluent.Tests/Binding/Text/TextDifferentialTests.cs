using System.Globalization;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests.Binding.Text;

/// <summary>Sends the same generated texts to minimal APIs and to Tonic. They may differ only where the manual says so.</summary>
public sealed class TextDifferentialTests
{
    private const string Numbers = "0|7|-12|+5|255|256|65536|2147483648|18446744073709551615| 42 |1.5|.5|5.|5-|1.250|1e3|1E-2|1e999|NaN"
        + "|-Infinity|0x10|(5)|1_000|79228162514264337593543950336";

    private const string Words = "a|ab|x| |é|a b|a,b|1.2.3|10.0.0.1|::1|/a/b?c=d|http://example.org/|http://|%41";

    private const string Dates = "2031-03-04|2031-3-4|2031/03/04|2031.03.04|2031-03|03/2031|2031-03-04T09:30|2031-03-04 09:30:15.25"
        + "|2031-03-04T09:30:00Z|2031-03-04T09:30:00-05:00|2031-03-04T09:30:00+0530|03/04/2031|03/25/2031|3.4.2031|03-04-31|25.03.31"
        + "|03/04/2031 9:30 PM|03/04/2031, 21:30:00|9:30 03/04/2031|9 PM 3/4/2031|3/4/2031 9 PM|03/04/2031 09:30 +02:00|03 04 2031"
        + "|Tue, 04 Mar 2031 09:30:00 GMT|March 4, 2031|4 Mar 31|04-Mar-2031|Tuesday 03/04/2031|2031年3月4日| 2031-03-04 |02/29/2031";

    /// <param name="types">The handlers.</param>
    /// <param name="seeds">The texts that are sent, as they are and with a character or two changed.</param>
    /// <param name="corrected">The texts that Tonic reads differently on purpose.</param>
    /// <param name="added">The texts that Tonic may read though minimal APIs refuse them.</param>
    [Theory]
    [InlineData("byte sbyte short ushort int uint long ulong nint nuint int128 uint128 big maybe-int", Numbers, "^$", @"\d[ .,]\d{3}")]
    [InlineData("half float double", Numbers, ",", @"\d \d{3}|\.\d{3}\.")]
    [InlineData("decimal", Numbers, ",", @"\d \d{3}|\.\d{3}\.|[\d.][eE][+-]?\d")]
    [InlineData("bool", "true|False| TRUE |t|2|10", "^$", @"^ *[01] *$")]
    [InlineData("char uri string values maybe-values version address plain both explicit inherited by-interface", Words, "^$", "^$")]
    [InlineData("strings plains", Words, "^$", "^$")]
    [InlineData("guid guids", "0f8fad5b-d9cb-469f-a165-70867728950e|{0x1,0x2,0x3,{0x1,0x2,0x3,0x4,0x5,0x6,0x7,0x8}}", "^$", "^,|,$")]
    [InlineData("wash maybe-wash washes", "Cold|ExtraHot| Manual |1|99|-1|+7|2147483648|Tepid", ",", "^$")]
    [InlineData("rights rights-list", "Read|Read,WriteAll|Top, Read|3|64|-1|18446744073709551615", "^$", @"\d *,|, *\d")]
    [InlineData("ints maybe-ints decimals", "0|7|-12| 42 |x|1.5", ",", @"[\d.][eE][+-]?\d")]
    [InlineData("time", "09:30|9:30 PM|23:59:59.999|24:00|9|2031-03-04T09:30", "^$", "^$")]
    [InlineData("span", "5|09:30|23:59:59.999|1.02:30:00|1:02:30:00|-00:00:01|PT1H", @"^[ -]*(2[4-9]|[3-9]\d|\d{3,}):\d+:[\d. ]+$", "^$")]
    [InlineData("date datetime offset dates", Dates, "^$", @"^(?! *\d{4}[-/.])|:\d.* \d+(:\d+)?$")]
    public async Task A_text_binds_as_in_minimal_APIs(string types, string seeds, string corrected, string added)
    {
        // The invariant culture settles two readings as minimal APIs do.
        await using var app = await Twins.StartBoth(TextTypes.Named(types.Split(' ')), culture: CultureInfo.InvariantCulture);
        var random = new Random(31);
        var originals = seeds.Split('|');
        var differences = new List<string>();
        var bound = 0;
        foreach (var type in types.Split(' '))
        {
            var changed = Enumerable.Range(0, 5 * originals.Length).Select(_ => Change(random.Pick(originals), random));
            foreach (var text in originals.Concat(changed).Where(text => text.Length > 0 && !Regex.IsMatch(text, corrected)))
            {
                var theirs = await app.Ask($"minimal/{type}", text);
                var ours = await app.Ask($"tonic/{type}", text);
                var isAlike = theirs.Status == 200
                    ? ours.Status == 200 && WithoutToday(ours.Body) == WithoutToday(theirs.Body)
                    : ours.Status == 400 || Regex.IsMatch(text, added);
                bound += theirs.Status == 200 ? 1 : 0;
                if (!isAlike)
                {
                    differences.Add($"{type} \"{text}\": {theirs.Status} {theirs.Body}, but {ours.Status} {ours.Body}");
                }
            }
        }

        Assert.True(differences.Count == 0, string.Join('\n', differences));
        Assert.True(bound >= 3, "Too few of the texts are values.");
    }

    [Theory]
    [InlineData("string", "", "v=", "v=a&v=b", "v=a&v=&v=a", "v=&v=")]
    [InlineData("values", "", "v=", "v=a&v=b,c")]
    [InlineData("maybe-values", "", "v=", "v=a&v=b,c")]
    [InlineData("strings", "", "v=", "v=a&v=&v=b,c")]
    [InlineData("maybe-ints", "", "v=", "v=1&v=&v=3", "v=1&v=x")]
    [InlineData("ints", "", "v=3&V=1&v=3")]
    [InlineData("rights", "v=Read&v=Top", "v=Read&v=Read")]
    public async Task Blanks_and_repeats_bind_as_in_minimal_APIs(string type, params string[] queries)
    {
        await using var app = await Twins.StartBoth(TextTypes.Named(type));
        foreach (var query in queries)
        {
            var theirs = await app.Send($"GET /minimal/{type}?{query}");
            (await app.Send($"GET /tonic/{type}?{query}")).Is(theirs.Status, theirs.Status == 200 ? theirs.Body : null);
        }
    }

    // A text that is only a time is read as today's, and midnight can pass between two requests.
    private static string WithoutToday(string body) => Enumerable.Range(-2, 5)
        .Select(days => DateTime.UtcNow.AddDays(days).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture))
        .Aggregate(body, (text, day) => text.Replace(day, "today", StringComparison.Ordinal));

    private static string Change(string text, Random random)
    {
        for (var changes = random.Next(1, 3); changes > 0; changes--)
        {
            var at = random.Next(text.Length + 1);
            var kept = at < text.Length && random.Next(2) == 0 ? text.Remove(at, 1) : text;
            text = random.Next(3) == 0 ? kept : kept.Insert(at, random.Pick([.. "0112359 .,-+:/x"]).ToString());
        }

        return text;
    }
}
