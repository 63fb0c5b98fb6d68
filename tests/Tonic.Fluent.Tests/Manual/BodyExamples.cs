using System.Globalization;
using Tonic.Fluent.Tests.Bodies;

namespace Tonic.Fluent.Tests.Manual;

public sealed class BodyExamples
{
    [Fact]
    public async Task An_order_is_read_from_JSON_or_XML()
    {
        await using var app = await TestApp.Start(web => MapOrders(web.MapTonic()), services => services.AddTonic());
        const string Xml = """<order><id>7</id><tags><item>gift</item></tags><note type="null"/></order>""";
        const string Json = """{"id":7,"tags":["gift"],"note":null}""";

        (await app.SendText("POST /orders", Xml, "Content-Type: application/xml")).Is(200, Json);
        Assert.EndsWith(Xml, (await app.SendText("POST /orders", Json, "Content-Type: application/json", "Accept: application/xml")).Body);
    }

    [Fact]
    public async Task Each_fault_of_a_parcel_is_listed()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").To((Parcel parcel) => parcel));

        var answer = await app.SendText("POST /", """{"weight":"heavy","due":"soon","labels":["fragile",7]}""", Posting.JsonType);

        Assert.Equal(
            [
                ("/weight", "It must be a whole number, but it is \"heavy\"."),
                ("/due", "It must be a date such as 2031-03-25, but it is \"soon\"."),
                ("/labels/1", "It must be a string, but it is 7."),
            ],
            answer.Faults());
    }

    [Fact]
    public async Task Numbers_are_read_from_lines()
    {
        await using var app = await TestApp.Start(
            web => web.MapTonic().Post("/sum").To((Body<int[]> numbers) => numbers.Value.Sum()),
            services =>
            {
                #region body-add-formatter
                services.AddTonic(options => options.Formatters.Add(new NumberLines()));
                #endregion
            });

        (await app.SendText("POST /sum", "\uFEFF1\r\n2\r\n", "Content-Type: text/csv")).Is(200, "3");
        (await app.SendText("POST /sum", "1\ntwo", "Content-Type: text/csv")).IsProblem(400, "Line 2");
    }

    private static void MapOrders(RestBuilder rest)
    {
        #region body-of-t
        rest.Post("/orders")
            .Accepts("application/json", "application/xml")
            .Provides("application/json", "application/xml")
            .To((Body<Order> order) => order.Value);
        #endregion
    }

    #region body-order
    public record Order(int Id, string[] Tags, string? Note);
    #endregion

    public record Parcel(int Weight, DateOnly Due, string[] Labels);

    #region body-formatter
    public sealed class NumberLines : IFormatter
    {
        public bool CanRead(string mediaType, Type type) => mediaType == "text/csv" && type == typeof(int[]);

        public async ValueTask<object?> ReadAsync(HttpRequest request, Type type)
        {
            using var reader = new StreamReader(request.Body, leaveOpen: true);
            var numbers = new List<int>();
            while (await reader.ReadLineAsync() is { } line)
            {
                numbers.Add(int.TryParse(line, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : throw new RestException(400, $"Line {numbers.Count + 1} is not a number."));
            }

            return numbers.ToArray();
        }

        public bool CanWrite(string mediaType, Type type) => CanRead(mediaType, type);

        public Task WriteAsync(HttpResponse response, object value, Type declaredType) =>
            response.WriteAsync(string.Join("\r\n", (int[])value));
    }
    #endregion
}
