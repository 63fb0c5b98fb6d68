using Tonic.Fluent.Tests.Manual;

namespace Tonic.Fluent.Generator.Tests.ResponseAnalysis;

public class ManualTests
{
    [Fact]
    public async Task TheNotesAreDescribedAsThePageSays() => Assert.Equal(
        ["GET 200 Note; 304; 400 problem; 404 problem", "PUT 201 Note; 204; 400 problem; 412 problem; 415 problem; 423 problem"],
        (await Described.Operations(OpenApiNotes.Map)).Select(each => $"{each.HttpMethod} {Described.Responses(each)}").Order());
}
