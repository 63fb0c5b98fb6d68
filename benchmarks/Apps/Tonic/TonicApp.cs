using Tonic.Fluent;

namespace Benchmarks.Apps;

internal static class TonicApp
{
    public const string Json = "application/json";
    public const string Xml = "application/xml";

    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.Services.AddUsers().AddTonic();
        var app = builder.Build();
        var rest = app.MapTonic();
        rest.Get("/users/:id").Accepts(Json).To((int id) => Users.Find(id));
        rest.Post("/users").Accepts(Json).To((User user) => user);
        rest.Get("/names/([a-z]+-[0-9]+)").To((string name) => Users.Named(name));
        rest.Get("/greeting").To(() => Users.Greeting);
        rest.Get("/classes/:id").Accepts(Json).To<UserController>();
        rest.Get("/everyone").Accepts(Json).To(() => Users.All);
        rest.Get("/tagged/:id").Accepts(Json).ETag(_ => Users.Version).To((int id) => Users.Find(id));
        rest.Get("/negotiated/:id").Provides(Json, Xml).To((int id) => Users.Find(id));
        rest.Get("/xml/:id").Provides(Json, Xml).To((int id) => Users.Find(id));
        TonicInput.Map(rest);
        TonicPipeline.Map(rest);
        TonicSelection.Map(rest);
        TonicCaching.Map(rest);
        TonicScoped.Map(rest);
        return app;
    }

    private sealed class UserController
    {
        public User Get(int id) => Users.Find(id);
    }
}
