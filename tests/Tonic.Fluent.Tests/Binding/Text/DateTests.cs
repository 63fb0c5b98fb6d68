using System.Globalization;

namespace Tonic.Fluent.Tests.Binding.Text;

public sealed class DateTests
{
    [Theory]
    [InlineData("date", "25.03.2031", "2031-03-25")]
    [InlineData("date", "25. 3. 2031.", "2031-03-25")]
    [InlineData("date", "03/25/2031", "2031-03-25")]
    [InlineData("date", "04/04/2031", "2031-04-04")]
    [InlineData("date", "2031/04/03", "2031-04-03")]
    [InlineData("date", "03/25/31", "2031-03-25")]
    [InlineData("date", "25-03-99", "1999-03-25")]
    [InlineData("date", "4 March 2031", "2031-03-04")]
    [InlineData("date", "Tuesday 04.03.2031", "2031-03-04")]
    [InlineData("datetime", "25.03.2031, 14:30:15", "2031-03-25T14:30:15.0000000")]
    [InlineData("datetime", "25.03.2031T14:30Z", "2031-03-25T14:30:00.0000000Z")]
    [InlineData("datetime", "2:30 PM 25/03/2031", "2031-03-25T14:30:00.0000000")]
    [InlineData("datetime", "2031-03-04 05:30", "2031-03-04T05:30:00.0000000")]
    [InlineData("datetime", "2031-03-04T09:00:00 02:00", "2031-03-04T07:00:00.0000000Z")]
    [InlineData("offset", "2031-03-04T09:00:00.5 05:30", "2031-03-04T09:00:00.5000000+05:30")]
    [InlineData("offset", "2031-03-04T09:00 0530", "2031-03-04T09:00:00.0000000+05:30")]
    [InlineData("offset", "2031-03-04 09:00:00 02", "2031-03-04T09:00:00.0000000+02:00")]
    [InlineData("offset", "2031-03-04 09:00:00  02:00", "2031-03-04T09:00:00.0000000+02:00")]
    [InlineData("offset", "25.03.2031 09:00 02:00", "2031-03-25T09:00:00.0000000+02:00")]
    [InlineData("span", "1.01:00:00", "1.01:00:00")]
    public async Task One_reading_holds_in_every_culture(string type, string text, string expected)
    {
        foreach (var culture in new[] { null, CultureInfo.InvariantCulture, Twins.Continental })
        {
            await using var app = await Twins.StartTonic(TextTypes.Named(type), culture: culture);
            (await app.Ask($"tonic/{type}", text)).Is(200, expected);
        }
    }

    [Theory]
    [InlineData("date", "04.03.2031", "2031-03-04 or 2031-04-03")]
    [InlineData("date", "4/3/2031", "2031-03-04 or 2031-04-03")]
    [InlineData("date", "25.03.31", "2031-03-25 or 2025-03-31")]
    [InlineData("date", "01-02-03", "2003-02-01 or 2003-01-02 or 2001-02-03")]
    [InlineData("date", "4.3", "more than one reading")]
    [InlineData("datetime", "04/03/2031 14:30", "2031-03-04T14:30:00 or 2031-04-03T14:30:00")]
    [InlineData("offset", "14:30 04/03/2031", "2031-03-04T14:30:00")]
    [InlineData("date", "30.02.2031", "a date such as 2031-03-25")]
    [InlineData("date", "soon", "a date such as 2031-03-25")]
    [InlineData("offset", "2031-03-04T09:00:00 25:00", "a date and time such as")]
    [InlineData("time", "25:00", "a time such as")]
    [InlineData("span", "25:00:00", "1.02:30:00 with days")]
    public async Task A_refusal_shows_the_plain_form(string type, string text, string mention)
    {
        await using var app = await Twins.StartTonic(TextTypes.Named(type));

        Assert.Contains(mention, Assert.Single((await app.Ask($"tonic/{type}", text)).Faults()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dd.MM.yyyy")]
    [InlineData("d/M/yy")]
    [InlineData("M/d/yyyy")]
    [InlineData("MM-dd-yy")]
    [InlineData("yy/MM/dd")]
    [InlineData("yyyy. M. d.")]
    public async Task A_date_is_never_read_as_another(string pattern)
    {
        await using var told = await Twins.StartTonic(TextTypes.Named("date"), culture: Twins.MakeCulture(".", ",", pattern));
        await using var untold = await Twins.StartTonic(TextTypes.Named("date"));
        var random = new Random(11);
        for (var i = 0; i < 150; i++)
        {
            var date = new DateOnly(1990, 1, 1).AddDays(random.Next(20_000));
            var text = date.ToString(pattern, CultureInfo.InvariantCulture);
            var expected = Twins.Show(date);

            (await told.Ask("tonic/date", text)).Is(200, expected);
            var answer = await untold.Ask("tonic/date", text);
            Assert.True(answer.Body == expected || answer.Faults()[0].Contains(expected, StringComparison.Ordinal), text);
        }
    }
}
