using Tonic.Fluent;

namespace Benchmarks.Apps;

/// <summary>An app with as many routes as its <c>routes</c> setting says, every tenth a regex.</summary>
internal static class LargeApp
{
    public static WebApplication BuildMinimal(WebApplicationBuilder builder)
    {
        var app = builder.Build();
        MapAll(
            app,
            plain: prefix => app.MapGet(prefix + "/{id}", (int id) => Users.Find(id)),
            regex: prefix => app.MapGet(prefix + "/{name:regex(^[a-z]+-[0-9]+$)}", (string name) => Users.Named(name)));
        return app;
    }

    public static WebApplication BuildTonic(WebApplicationBuilder builder)
    {
        builder.Services.AddTonic();
        var app = builder.Build();
        var rest = app.MapTonic();
        MapAll(
            app,
            plain: prefix => rest.Get(prefix + "/:id").Accepts("application/json").To((int id) => Users.Find(id)),
            regex: prefix => rest.Get(prefix + "/([a-z]+-[0-9]+)").Accepts("application/json").To((string name) => Users.Named(name)));
        return app;
    }

    // The routes that are measured, /r1 and /r10, come last, where a search in order of mapping would suffer most.
    private static void MapAll(WebApplication app, Action<string> plain, Action<string> regex)
    {
        for (var number = app.Configuration.GetValue<int>("routes"); number > 0; number--)
        {
            (number % 10 == 0 ? regex : plain)($"/r{number}");
        }
    }
}
