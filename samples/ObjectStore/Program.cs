using System.Data.Common;
using ObjectStore.Api;
using ObjectStore.Hosting;
using ObjectStore.Logins;
using ObjectStore.Pages;
using Tonic.Fluent;

const string Json = "application/json", Xml = "application/xml";

var app = Startup.Build(args, builder =>
{
    builder.Services.AddTonic().AddValidation().AddStore().AddApiDescription().AddSingleton<PathBase>();
    builder.AddUsers();
});
if (app is null)
{
    return Startup.Failed;
}

var users = app.Services.GetRequiredService<Users>();
app.UseMiddleware<PathBase>();
app.Use(LimitedBody.Install);
app.UseRouting();
if (users.Exist)
{
    app.Use(Outage.CatchDuringLogin);
    app.UseAuthorization();
}

// HEAD, OPTIONS, 405, 406, 415 and errors that say why need no code. These add a failing database, and pages for a browser.
var rest = app.MapTonic()
    .OnException<DbException>(Outage.Answer).ProducesProblem(503)
    .OnStatus(400, Problems.Answer)
    .OnStatus(404, Problems.Answer);

// Reading: JSON, XML or a page, chosen by Accept or by a suffix, with 304 from the version alone.
var read = rest.Mount("/").Provides(Json, Xml).WithExtensions().Cache(0);
read.Get("/").Alias("/index").View<HomePage>().To<HomeController>().WithName("home");
read.Get("/objects").View<ListPage>().To<ListController>().WithName("listObjects");
read.Get("/objects/:id").Before(Ids.Check).ETag(ObjectController.VersionAsync).View<ObjectPage>()
    .To<ObjectController>().WithName("getObject");

// Writing: JSON in any encoding, with If-Match and If-None-Match, and a login once there are users.
var write = rest.Mount("/objects").Accepts(Json);

// An Idempotency-Key makes one object. It belongs to the user's name, so a retry may use either kind of login.
write.Post("/").Idempotent(client: request => request.Http.User.Identity?.Name).To<ListController>()
    .WithName("createObject").ProducesProblem(413);

var change = write.Mount("/:id").Before(Ids.Check).ETag(ObjectController.VersionAsync);
change.Put("/").Before(ObjectController.RefusePart).To<ObjectController>().WithName("putObject").ProducesProblem(413);
change.Patch("/").Accepts("application/merge-patch+json", Json).To<ObjectController>().WithName("patchObject");
change.Delete("/").To<ObjectController>().WithName("deleteObject");

if (users.Exist)
{
    write.Secure("Digest", "Basic");
}

// A route can also be a class with attributes, or a lambda.
rest.MapResource<StatusResource>();
rest.Get("/style.css").Provides("text/css").ETag().Cache(0).To(() => Stylesheet.Text).WithName("style").ExcludeFromDescription();

// In Development, /_tonic shows why any request gets the answer that it does.
rest.MapExplorer();
app.MapApiDescription();
return await app.ServeAsync();
