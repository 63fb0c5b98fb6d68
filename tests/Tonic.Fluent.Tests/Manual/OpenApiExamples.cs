using Tonic.Fluent.Tests.OpenApi;

namespace Tonic.Fluent.Tests.Manual;

public class OpenApiExamples
{
    [Fact]
    public async Task TheNotesTakeTheirHeadersWithoutTheGenerator() => Assert.All(await Document.Of(OpenApiNotes.Map), document =>
    {
        Assert.Equal("path id integer, header If-None-Match string?", document.Parameters("GET /notes/{id}"));
        Assert.Equal("path id integer, header If-Match string?, header If-None-Match string?", document.Parameters("PUT /notes/{id}"));
        Assert.Equal("200 application/json any; 400 input problem; 412 problem; 415 problem", document.AllResponses("PUT /notes/{id}"));
    });

    [Fact]
    public async Task TheDocumentDescribesTheRoutes()
    {
        var documents = await Document.OfApp(app =>
        {
            var rest = app.MapTonic();

            rest.Get("/pets/([0-9]+)").Provides("application/json", "application/xml").ETag()
                .WithName("getPet").WithTags("Pets").WithSummary("One pet")
                .To((int id) => new Pet(id, "Rex"));

            rest.Post("/pets").To((Pet pet) => Respond.Created($"/pets/{pet.Id}", pet))
                .Produces<Pet>(201).Produces(409);
        });

        Assert.All(documents, document =>
        {
            Assert.Equal("200 application/json Pet, application/xml Pet; 304; 406 problem", document.Responses("GET /pets/{id}"));
            Assert.Equal("201 application/json Pet; 409 problem; 415 problem", document.Responses("POST /pets"));
        });
    }
}
