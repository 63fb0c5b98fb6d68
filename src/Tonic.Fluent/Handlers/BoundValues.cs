using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Handlers;

/// <summary>Refuses what the platform binds without complaint, but which would damage data.</summary>
internal static class BoundValues
{
    /// <summary>The platform puts U+FFFD in place of bytes that it cannot decode, and the bytes are gone by the time that shows.</summary>
    public static void CheckMultipart(IFormCollection form)
    {
        var texts = form.SelectMany(field => field.Value, (field, value) => (Name: field.Key, Text: value))
            .Concat(form.Files.Select(file => (file.Name, Text: (string?)file.FileName)));
        foreach (var (name, text) in texts)
        {
            if (name.Contains('\uFFFD') || text?.Contains('\uFFFD') == true)
            {
                throw new RestException(
                    StatusCodes.Status400BadRequest,
                    $"The form's part {Quotation.Of(name)} holds bytes that are not valid UTF-8, or U+FFFD. Send its text as UTF-8.");
            }
        }
    }
}
