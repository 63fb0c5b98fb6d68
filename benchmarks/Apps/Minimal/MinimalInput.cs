namespace Benchmarks.Apps;

/// <summary>The routes that take query values, headers and content.</summary>
internal static class MinimalInput
{
    public static void Map(WebApplication app)
    {
        app.MapGet("/search", Handlers.Search);
        app.MapGet("/search-object", Handlers.SearchByObject);
        app.MapGet("/header/{id}", Handlers.GetWithHeader);
        app.MapPost("/imports", Handlers.Import);
    }

    public static WebApplication BuildWithValidation(WebApplicationBuilder builder)
    {
        builder.Services.AddValidatedUsers();
        var app = builder.Build();
        app.MapPost("/members", async (NewUser user, UserStore store) =>
        {
            var added = await store.AddAsync(user);
            return TypedResults.Created($"/members/{added.Id}", added);
        });
        return app;
    }

    public static WebApplication BuildWithProblemDetails(WebApplicationBuilder builder)
    {
        builder.Services.AddUsers().AddProblemDetails();
        var app = builder.Build();
        app.UseStatusCodePages();
        Map(app);
        return app;
    }
}
