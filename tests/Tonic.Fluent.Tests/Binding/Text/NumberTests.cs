using System.Globalization;

namespace Tonic.Fluent.Tests.Binding.Text;

public sealed class NumberTests
{
    [Theory]
    [InlineData("decimal", "12,50", "12.50")]
    [InlineData("decimal", "-0,250", "-0.250")]
    [InlineData("decimal", "1234,567", "1234.567")]
    [InlineData("decimal", "1,2345", "1.2345")]
    [InlineData("decimal", "1.250", "1.250")]
    [InlineData("decimal", "1,234.5", "1234.5")]
    [InlineData("decimal", "1.234,5", "1234.5")]
    [InlineData("decimal", "1.234.567", "1234567")]
    [InlineData("decimal", "1,234,567", "1234567")]
    [InlineData("decimal", "12,34,567.8", "1234567.8")]
    [InlineData("decimal", "1 234,567", "1234.567")]
    [InlineData("decimal", "\u22121\u202F234,5", "-1234.5")]
    [InlineData("decimal", "1'234.50", "1234.50")]
    [InlineData("decimal", "1,234.5-", "-1234.5")]
    [InlineData("decimal", "15e-1", "1.5")]
    [InlineData("double", "1,5e3", "1500")]
    [InlineData("half", "0,5", "0.5")]
    [InlineData("int", "1,234,567", "1234567")]
    [InlineData("int", "-1 000", "-1000")]
    public async Task One_reading_holds_in_every_culture(string type, string text, string expected)
    {
        foreach (var culture in new[] { null, CultureInfo.InvariantCulture, Twins.Continental })
        {
            await using var app = await Twins.StartTonic(TextTypes.Named(type), culture: culture);
            (await app.Ask($"tonic/{type}", text)).Is(200, expected);
        }
    }

    [Theory]
    [InlineData("decimal", "1,2,3", "a number")]
    [InlineData("decimal", "1,23.5", "a number")]
    [InlineData("decimal", "1.234.5", "a number")]
    [InlineData("decimal", "1,234 567", "a number")]
    [InlineData("decimal", "0,123,456", "a number")]
    [InlineData("decimal", "7, 25", "a number")]
    [InlineData("decimal", ",", "a number")]
    [InlineData("decimal", "+5-", "a number")]
    [InlineData("double", "1e 3", "a number")]
    [InlineData("int", "x", "a whole number")]
    [InlineData("int", "7,25", "a whole number")]
    [InlineData("int", "1.000", "a whole number")]
    [InlineData("int", "1 2", "a whole number")]
    [InlineData("byte", "256", "a whole number from 0 to 255")]
    [InlineData("uint", "-1", "a whole number from 0 to 4294967295")]
    public async Task What_is_no_such_number_is_refused(string type, string text, string expected)
    {
        await using var app = await Twins.StartTonic(TextTypes.Named(type), culture: Twins.Continental);

        var answer = await app.Ask($"tonic/{type}", text);

        Assert.Equal([$"query v: It must be {expected}, but it is \"{text}\"."], answer.Faults());
        Assert.Equal($"\"{text}\" is not a valid value for v.", (string)answer.Json["detail"]);
    }

    [Fact]
    public async Task Two_readings_need_a_culture_that_uses_the_comma()
    {
        var handlers = TextTypes.Named("decimal", "int", "double");
        await using var none = await Twins.StartTonic(handlers);
        await using var swiss = await Twins.StartTonic(handlers, culture: Twins.MakeCulture(".", "'", "dd.MM.yyyy"));
        await using var english = await Twins.StartTonic(handlers, culture: CultureInfo.InvariantCulture);
        await using var continental = await Twins.StartTonic(handlers, culture: Twins.Continental);

        (await none.Ask("tonic/decimal", "-1,250")).IsProblem(400, "-1250 or -1.250");
        (await none.Ask("tonic/int", "1,000")).IsProblem(400, "written as 1000,");
        (await none.Ask("tonic/double", "1,250e3")).IsProblem(400, "no comma");
        (await swiss.Ask("tonic/decimal", "1,250")).IsProblem(400, "1250 or 1.250");
        (await english.Ask("tonic/decimal", "1,250")).Is(200, "1250");
        (await english.Ask("tonic/int", "1,000")).Is(200, "1000");
        (await continental.Ask("tonic/decimal", "1,250")).Is(200, "1.250");
        (await continental.Ask("tonic/int", "1,000")).IsProblem(400, "a whole number");
    }

    [Theory]
    [InlineData(".", ",", 3)]
    [InlineData(".", ",", 2)]
    [InlineData(".", "\u2019", 3)]
    [InlineData(",", ".", 3)]
    [InlineData(",", "\u00A0", 3)]
    public async Task A_number_is_never_read_as_another(string decimalMark, string separator, int groupLength)
    {
        var culture = Twins.MakeCulture(decimalMark, separator, "d/M/y");
        culture.NumberFormat.NumberGroupSizes = [3, groupLength];
        await using var told = await Twins.StartTonic(TextTypes.Named("decimal"), culture: culture);
        await using var untold = await Twins.StartTonic(TextTypes.Named("decimal"));
        var random = new Random(7);
        for (var i = 0; i < 150; i++)
        {
            var scale = (byte)random.Next(5);
            var number = new decimal(random.Next(1, (int)Math.Pow(10, random.Next(1, 10))), 0, 0, random.Next(2) == 0, scale);
            var text = number.ToString(random.Pick("N", "F") + scale, culture);
            var isPlain = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain);
            var expected = Twins.Show(isPlain ? plain : number);

            (await told.Ask("tonic/decimal", text)).Is(200, expected);
            var answer = await untold.Ask("tonic/decimal", text);
            Assert.True(answer.Body == expected || answer.Faults()[0].Contains(expected, StringComparison.Ordinal), text);
        }
    }
}
