using Microsoft.AspNetCore.Mvc;

namespace Benchmarks.Apps;

internal static class MvcApp
{
    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.Services.AddControllers(mvc =>
        {
            // Without these MVC ignores an Accept that holds */*, and never refuses.
            mvc.RespectBrowserAcceptHeader = true;
            mvc.ReturnHttpNotAcceptable = true;
        }).AddXmlSerializerFormatters();
        var app = builder.Build();
        app.MapControllers();
        return app;
    }
}

[ApiController]
[Produces("application/json")]
public sealed class UsersController : ControllerBase
{
    [HttpGet("/users/{id}"), HttpGet("/classes/{id}"), HttpGet("/strict/{id}")]
    public User Get(int id) => Users.Find(id);

    [HttpGet("/negotiated/{id}"), HttpGet("/xml/{id}"), Produces("application/json", "application/xml")]
    public User Negotiated(int id) => Users.Find(id);

    [HttpPost("/users")]
    public User Echo(User user) => user;

    [HttpGet("/names/{name:regex(^[[a-z]]+-[[0-9]]+$)}")]
    public User Named(string name) => Users.Named(name);

    [HttpGet("/greeting")]
    public ContentResult Greeting() => Content(Users.Greeting);

    [HttpGet("/everyone")]
    public List<User> Everyone() => Users.All;

    [HttpGet("/tagged/{id}")]
    public ActionResult<User> Tagged(int id)
    {
        Response.Headers.ETag = Users.Tag;
        return Request.Headers.IfNoneMatch == Users.Tag ? StatusCode(StatusCodes.Status304NotModified) : Users.Find(id);
    }
}
