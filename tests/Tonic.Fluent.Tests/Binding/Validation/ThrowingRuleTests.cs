using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Tests.Binding.Text;

namespace Tonic.Fluent.Tests.Binding.Validation;

public sealed class ThrowingRuleTests
{
    [Theory]
    [InlineData("whole", "99999999999")]
    [InlineData("real", "NaN")]
    [InlineData("text", "x")]
    public async Task A_range_that_cannot_convert_the_value_gives_its_own_message(string name, string value)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To(
                ([Range(1, 5)] long? whole, [Range(1, 5)] double? real, [Range(typeof(decimal), "1", "5")] string? text) => "ok"),
            services => services.AddValidation());

        Assert.Equal([$"query {name}: The field {name} must be between 1 and 5."], (await app.Send($"GET /?{name}={value}")).Faults());
    }
}
