using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Manual;

public class ValidationExamples
{
    #region validated-type
    public record Booking([Required] string Guest, [Range(1, 14)] int Nights);
    #endregion

    [Fact]
    public async Task A_broken_rule_is_listed_twice()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                #region validated-route
                rest.Post("/bookings").To((Body<Booking> booking) => (201, booking.Value));
                #endregion
            },
            services => services.AddValidation());

        (await app.SendText("POST /bookings", """{"guest":"Ann","nights":2}""", Ways.Json)).Is(201);

        var problem = (await app.SendText("POST /bookings", """{"guest":"Ann","nights":20}""", Ways.Json)).IsProblem(400).Json;
        Assert.Equal("One or more validation errors occurred.", (string)problem["title"]);
        Assert.Equal("/nights is not valid: The field Nights must be between 1 and 14.", (string)problem["detail"]);
        Assert.Equal("""{"Nights":["The field Nights must be between 1 and 14."]}""", problem["errors"].ToJsonString());
        Assert.Equal(
            """[{"in":"body","name":"/nights","detail":"The field Nights must be between 1 and 14."}]""",
            problem["invalid"].ToJsonString());
    }
}
