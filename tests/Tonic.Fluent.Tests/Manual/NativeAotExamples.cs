using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.Manual;

public partial class NativeAotExamples
{
    [Fact]
    public async Task A_JSON_context_stands_in_for_reflection()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/users/:id").To((int id) => new User(id, "Ann")),
            services =>
            {
                // A native app starts with no resolver.
                services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Clear());

                #region native-json-options
                services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Insert(0, AppJson.Default));
                #endregion
            });

        (await app.Send("GET /users/7")).Is(200, """{"id":7,"name":"Ann"}""");
        (await app.Send("GET /users/ann")).IsProblem(400, "id");
    }

    public record User(int Id, string Name);

    #region native-json-context
    [JsonSerializable(typeof(User))]
    public partial class AppJson : JsonSerializerContext;
    #endregion
}
