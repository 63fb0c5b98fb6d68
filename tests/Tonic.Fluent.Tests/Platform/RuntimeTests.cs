namespace Tonic.Fluent.Tests.Platform;

public class RuntimeTests
{
    public static TheoryData<int> Runtime => [Environment.Version.Major];

    /// <summary>The result's name shows the runtime, which is how <c>.ci/dotnet-11</c> knows where the suite ran.</summary>
    [Theory, MemberData(nameof(Runtime))]
    public void Every_type_of_the_library_loads(int runtime)
    {
        Assert.Equal(runtime, typeof(WebApplication).Assembly.GetName().Version.Major);
        Assert.Contains(typeof(RestBuilder), typeof(RestBuilder).Assembly.GetTypes());
    }

    [Fact]
    public async Task An_app_with_the_resolver_that_dotnet_10_generates_is_validated_and_is_warned_where_that_cannot_load()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").To((Parcel parcel) => "ok"), services => Generated.AddValidation(services));

        (await app.SendText("POST /", "{}", Ways.Json)).IsProblem(400, "Addressee");
        var warnings = app.Logs.Entries.Count(entry => entry.Level == LogLevel.Warning && entry.Message.Contains("built for .NET 10"));
        Assert.Equal(DotNet10.IsRunning ? 0 : 1, warnings);
    }
}
