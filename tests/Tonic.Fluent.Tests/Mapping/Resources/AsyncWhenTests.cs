namespace Tonic.Fluent.Tests.Mapping.Resources;

public class AsyncWhenTests
{
    [Theory]
    [InlineData("/gate/open", 200)]
    [InlineData("/gate/shut", 403)]
    [InlineData("/gate/broken", 409)]
    public async Task A_When_may_name_an_async_method(string path, int status)
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Gate>());

        (await app.Send($"GET {path}")).Is(status);
    }

    [Uri("/gate/:state")]
    public class Gate
    {
        [When(nameof(IsOpenAsync), otherwise: 403)]
        public string Get() => "in";

        private static async Task<bool> IsOpenAsync(RestContext rest)
        {
            await Task.Yield();
            return rest.Param("state") == "broken" ? throw new RestException(409) : rest.Param("state") == "open";
        }
    }
}
