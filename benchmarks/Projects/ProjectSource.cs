namespace Benchmarks.Projects;

/// <summary>Writes an app in which each resource has a file, a record and five lambdas of its own.</summary>
internal static class ProjectSource
{
    public const int RoutesPerResource = 5;

    private const string UseJsonContext =
        "builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Add(AppJson.Default));";

    public static IEnumerable<(string Name, string Text)> FilesOf(Project project, string checkout) =>
    [
        ($"{project.Name}.csproj", ProjectFile(project, checkout)),
        ("Program.cs", Program(project)),
        .. NumbersIn(project).Select(number => ($"Item{number}.cs", project.UsesTonic ? TonicRoutes(number) : MinimalRoutes(number))),
    ];

    /// <summary>One for each route, with the status that it must get.</summary>
    public static IEnumerable<(HttpMethod Method, string Path, bool HasBody, int Status)> RequestsFor(Project project) =>
        NumbersIn(project).SelectMany(number => new[]
        {
            (HttpMethod.Get, $"/items{number}/7", false, 200),
            (HttpMethod.Get, $"/items{number}?name=pen", false, 200),
            (HttpMethod.Post, $"/items{number}", true, 201),
            (HttpMethod.Put, $"/items{number}/7", true, 200),
            (HttpMethod.Delete, $"/items{number}/7", false, 204),
        });

    private static IEnumerable<int> NumbersIn(Project project) => Enumerable.Range(1, project.Resources);

    private static string ForEach(Project project, Func<int, string> line) => string.Join('\n', NumbersIn(project).Select(line));

    private static string ProjectFile(Project project, string checkout) => $"""
        <Project Sdk="Microsoft.NET.Sdk.Web">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>enable</Nullable>
            <InvariantGlobalization>true</InvariantGlobalization>
            <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
            {project.Settings}
          </PropertyGroup>
          {(project.UsesTonic ? $"""<Import Project="{Path.Combine(checkout, "src", "Tonic.Fluent.targets")}" />""" : "")}
        </Project>
        """;

    private static string Program(Project project) => $"""
        {(project.UsesTonic ? "using Tonic.Fluent;" : "")}

        var builder = WebApplication.CreateSlimBuilder(args);
        builder.Logging.ClearProviders();
        {(project.IsNative ? UseJsonContext : "")}
        {(project.UsesTonic ? "builder.Services.AddTonic();" : "")}
        var app = builder.Build();
        var routes = {(project.UsesTonic ? "app.MapTonic()" : "app")};
        {ForEach(project, number => $"Item{number}.Map(routes);")}
        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await app.WaitForShutdownAsync();

        {(project.IsNative ? JsonContext(project) : "")}
        """;

    private static string JsonContext(Project project) => $"""
        {ForEach(project, number => $"[System.Text.Json.Serialization.JsonSerializable(typeof(Item{number}[]))]")}
        partial class AppJson : System.Text.Json.Serialization.JsonSerializerContext;
        """;

    private static string TonicRoutes(int n) => $$"""
        using Tonic.Fluent;

        record Item{{n}}(int Id, string Name)
        {
            public static void Map(RestBuilder rest)
            {
                rest.Get("/items{{n}}/{id}").To((int id) => id > 0 ? Respond.Ok(new Item{{n}}(id, "pen")) : Respond.NotFound());
                rest.Get("/items{{n}}").To((string name, int? limit) => new Item{{n}}[] { new(limit ?? 1, name) });
                rest.Post("/items{{n}}").To((Item{{n}} item) => Respond.Created($"/items{{n}}/{item.Id}", item));
                rest.Put("/items{{n}}/{id}").To((int id, Item{{n}} item) => Task.FromResult(item with { Id = id }));
                rest.Delete("/items{{n}}/{id}").To((int id) => Respond.NoContent());
            }
        }
        """;

    private static string MinimalRoutes(int n) => $$"""
        record Item{{n}}(int Id, string Name)
        {
            public static void Map(WebApplication app)
            {
                app.MapGet("/items{{n}}/{id}", (int id) => id > 0 ? Results.Ok(new Item{{n}}(id, "pen")) : Results.NotFound());
                app.MapGet("/items{{n}}", (string name, int? limit) => new Item{{n}}[] { new(limit ?? 1, name) });
                app.MapPost("/items{{n}}", (Item{{n}} item) => Results.Created($"/items{{n}}/{item.Id}", item));
                app.MapPut("/items{{n}}/{id}", (int id, Item{{n}} item) => Task.FromResult(item with { Id = id }));
                app.MapDelete("/items{{n}}/{id}", (int id) => Results.NoContent());
            }
        }
        """;
}
