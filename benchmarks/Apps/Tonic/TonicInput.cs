using Tonic.Fluent;

namespace Benchmarks.Apps;

/// <summary>The routes that take query values, headers and content.</summary>
internal static class TonicInput
{
    public static void Map(RestBuilder rest)
    {
        rest.Get("/search").To(Handlers.Search);
        rest.Get("/search-object").To(Handlers.SearchByObject);
        rest.Get("/header/:id").To(Handlers.GetWithHeader);
        rest.Post("/imports").Accepts(TonicApp.Json).To(Handlers.Import);
    }

    public static WebApplication BuildWithValidation(WebApplicationBuilder builder)
    {
        builder.Services.AddValidatedUsers().AddTonic();
        var app = builder.Build();
        app.MapTonic().Post("/members").Accepts(TonicApp.Json).To(async (NewUser user, UserStore store) =>
        {
            var added = await store.AddAsync(user);
            return Respond.Created($"/members/{added.Id}", added);
        });
        return app;
    }

    /// <summary>Tonic sends problem details as it is.</summary>
    public static WebApplication BuildWithProblemDetails(WebApplicationBuilder builder)
    {
        builder.Services.AddUsers().AddTonic();
        var app = builder.Build();
        Map(app.MapTonic());
        return app;
    }
}
