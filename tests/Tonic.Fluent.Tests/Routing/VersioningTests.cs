using Asp.Versioning;
using Tonic.Fluent.Tests.OpenApi;

namespace Tonic.Fluent.Tests.Routing;

public class VersioningTests
{
    [Theory]
    [InlineData("GET /pets/7?api-version=1", 200, "one 7")]
    [InlineData("GET /pets/7?api-version=2", 200, "two 7")]
    [InlineData("GET /pets/7.csv?api-version=3", 200, "three,7")]
    [InlineData("GET /pets/7?api-version=3", 200, "three,7", "Accept: text/csv")]
    [InlineData("GET /pets/7?api-version=3", 406, null, "Accept: image/png")]
    [InlineData("GET /pets/7?api-version=4", 400, null)]
    [InlineData("GET /pets/7", 400, null)]
    [InlineData("GET /food?api-version=2", 200, "food")]
    [InlineData("GET /food?api-version=4", 400, null)]
    [InlineData("GET /food?api-version=x", 400, null)]
    [InlineData("DELETE /food", 400, null)]
    [InlineData("GET /v1/toys", 200, "old")]
    [InlineData("GET /v2/toys", 200, "new")]
    [InlineData("GET /v2/toys.txt", 200, "new")]
    [InlineData("GET /v9/toys", 404, null)]
    public async Task Each_version_has_its_own_routes(string request, int status, string? body, params string[] headers)
    {
        await using var app = await TestApp.Start(Map, services => services.AddTonic().AddApiVersioning());

        (await app.Send(request, headers)).Is(status, body);
    }

    [Theory]
    [InlineData(2, "GET, HEAD, DELETE, OPTIONS")]
    [InlineData(3, "GET, HEAD, OPTIONS")]
    public async Task Versions_share_no_Allow(int version, string allow)
    {
        await using var app = await TestApp.Start(Map, services => services.AddTonic().AddApiVersioning());

        (await app.Send($"OPTIONS /pets/7?api-version={version}")).Is(204).Has("Allow", allow);
    }

    [Theory]
    [InlineData("v1", "GET /pets/{id}, GET /v1/toys", "text/plain")]
    [InlineData("v2", "DELETE /pets/{id}, GET /pets/{id}, GET /v2/toys", "text/html")]
    [InlineData("v3", "GET /pets/{id}", "application/json, text/csv")]
    public async Task Each_version_is_in_its_own_document(string name, string operations, string mediaTypes)
    {
        void AddServices(IServiceCollection services) => services.AddTonic().AddOpenApi(name)
            .AddSwaggerGen(swagger => swagger.SwaggerDoc(name, new() { Title = name }))
            .AddApiVersioning()
            .AddApiExplorer(explorer => (explorer.GroupNameFormat, explorer.SubstituteApiVersionInUrl) = ("'v'V", true));

        foreach (var document in await Document.OfApp(Map, AddServices, name))
        {
            var content = document["GET /pets/{id}"]["responses"]!["200"]!["content"]!.AsObject();

            Assert.Equal(operations, string.Join(", ", document.Operations));
            Assert.Equal(mediaTypes, string.Join(", ", content.Select(each => each.Key)));
            Assert.Equal("path id integer, query api-version string", document.Parameters("GET /pets/{id}"));
        }
    }

    private static void Map(WebApplication app)
    {
        var pets = app.NewVersionedApi();
        pets.MapGet("/pets/{id}", (int id) => $"one {id}").HasApiVersion(1);
        var two = pets.MapGroup("").HasApiVersion(2).MapTonic();
        two.Get("/pets/:id").Provides("text/html").To((int id) => $"two {id}");
        two.Delete("/pets/:id").To((int id) => { });
        two.Get("/food").To(() => "food").ExcludeFromDescription();
        var three = pets.MapGroup("").HasApiVersion(3).MapTonic().WithExtensions();
        three.Get("/pets/:id").Provides("application/json").To((int id) => new { id });
        three.Get("/pets/:id").Provides("text/csv").To((int id) => $"three,{id}");

        var set = app.NewApiVersionSet().HasApiVersion(new ApiVersion(1)).HasApiVersion(new ApiVersion(2)).Build();
        var toys = app.MapTonic("/v{version:apiVersion}").Provides("text/plain").WithExtensions();
        toys.Get("/toys").To(() => "old").WithApiVersionSet(set).MapToApiVersion(1);
        toys.Get("/toys").To(() => "new").WithApiVersionSet(set).MapToApiVersion(2);
    }
}
