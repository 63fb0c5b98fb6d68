using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Tests.Binding.Text;

namespace Tonic.Fluent.Tests.Manual;

public sealed class InputExamples
{
    public enum Board
    {
        RoomOnly,
        HalfBoard,
    }

    [Fact]
    public async Task A_query_is_read_as_it_was_meant()
    {
        await using var app = await TestApp.StartTonic(MapRooms);

        (await app.Send("GET /rooms?from=25.03.2031&board=halfboard&floors=2,3&pets=on&max_price="))
            .Is(200, """{"from":"2031-03-25","board":1,"floors":[2,3],"pets":true,"max_price":200}""");
    }

    [Fact]
    public async Task A_400_lists_every_fault()
    {
        await using var app = await TestApp.StartTonic(MapRooms);

        var answer = await app.Send("GET /rooms?from=soon&floors=2,x");

        Assert.Equal("\"soon\" is not a valid value for from.", (string)answer.Json["detail"]);
        Assert.Equal(
            [
                "query from: It must be a date such as 2031-03-25, but it is \"soon\".",
                "query floors: It must be a whole number, but it is \"x\".",
            ],
            answer.Faults());
    }

    [Fact]
    public async Task A_culture_settles_two_readings()
    {
        await using var app = await TestApp.Start(
            web => MapRooms(web.MapTonic()),
            services =>
            {
                #region input-culture
                services.AddTonic(options => options.Culture = CultureInfo.InvariantCulture);
                #endregion
            });

        (await app.Send("GET /rooms?from=04/03/2031&max_price=1,250"))
            .Is(200, """{"from":"2031-04-03","board":null,"floors":[],"pets":false,"max_price":1250}""");
    }

    [Fact]
    public async Task A_form_makes_an_object()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.DisableAntiforgery();
            #region input-form
            rest.Post("/bookings").To(([FromForm] Booking booking) => booking);
            #endregion
        });

        (await app.SendText("POST /bookings", "name=Kim&nights=&guests[0].name=Ada&guests[0].age=", Twins.UrlEncoded))
            .Is(200, """{"name":"Kim","breakfast":false,"guests":[{"name":"Ada","age":null}],"nights":1}""");
    }

    private static void MapRooms(RestBuilder rest)
    {
        #region input-query
        rest.Get("/rooms").To((DateOnly from, Board? board, List<int> floors, bool pets = false, decimal max_price = 200) =>
            new { from, board, floors, pets, max_price });
        #endregion
    }

    #region input-form-types
    public record Booking(string Name, bool Breakfast, List<Guest> Guests, int Nights = 1);

    public record Guest(string Name, int? Age);
    #endregion
}
