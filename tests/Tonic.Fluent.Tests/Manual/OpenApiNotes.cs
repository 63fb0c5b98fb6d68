namespace Tonic.Fluent.Tests.Manual;

/// <summary>The generator's tests compile this file too, so it is described both with the generator and without.</summary>
internal static class OpenApiNotes
{
    public static void Map(RestBuilder rest)
    {
        var notes = new Dictionary<int, Note>();

        #region openapi-notes
        var note = rest.Mount("/notes/:id").ETag((int id) => notes.GetValueOrDefault(id)?.Version);

        note.Get("/").To((int id) => notes.GetValueOrDefault(id));

        note.Put("/").To((int id, Note sent) =>
        {
            var old = notes.GetValueOrDefault(id);
            if (old is { IsLocked: true })
            {
                throw new RestException(423, "The note is locked.");
            }

            notes[id] = sent;
            return old is null ? Respond.Created($"/notes/{id}", sent) : Respond.NoContent();
        });
        #endregion
    }

    internal sealed record Note(string Text, string Version, bool IsLocked);
}
