namespace Tonic.Fluent.Tests.Explorer;

/// <summary>An app with a route for each step of selection to drop, and with the explorer.</summary>
public static class Zoo
{
    public const string Markup = "<img src=x onerror=alert(1)>\"'</textarea>";

    public static Task<TestApp> Start(Action? handled = null) => TestApp.StartKestrel(
        app => Map(app, handled ?? (() => { })),
        services => services.AddTonic().AddLogging(logging => logging.AddFilter("Tonic", LogLevel.Debug)),
        Environments.Development);

    /// <summary>The request that asks an explorer about another, which is written as <c>"GET /path"</c>.</summary>
    public static string Asking(string request, string headers = "", string explorer = "/_tonic", string format = "json") =>
        $"GET {explorer}?format={format}&method={Uri.EscapeDataString(request.Split(' ', 2)[0])}"
        + $"&path={Uri.EscapeDataString(request.Split(' ', 2)[1])}&headers={Uri.EscapeDataString(headers)}";

    private static void Map(WebApplication app, Action handled)
    {
        IResult Handle(RestContext rest)
        {
            handled();
            return Respond.Ok("done");
        }

        var rest = app.MapTonic();
        rest.Get("/pets/{id:int}").Provides("application/json").WithExtensions().WithName("pet").To(Handle);
        rest.Get("/pets/{id:int}").Provides("text/html").Lang("en", "de").Cache(60).To(Handle);
        rest.Get("/pets/:name").Priority(-1).To(Handle);
        rest.Put("/pets/{id:int}").Accepts("application/json").Before(_ => Handle(null!)).To<Keeper>();
        rest.Get("/beta").When(request => request.Http.Request.Query["key"] == "a b", otherwise: 403).To(Handle);
        rest.Get("/broken").When(_ => throw new RestException(418, Markup)).To(Handle);
        rest.Get("/files/:name").DecodeSlashes().To((string name) => name);
        rest.Get("/staff").RequireHost("staff.test").To(Handle);
        app.MapGet("/health", () => "well");
        rest.MapExplorer();
    }

    public sealed class Keeper : IController
    {
        public ValueTask<IResult> ExecuteAsync(RestContext rest) => new(Respond.NoContent());
    }
}
