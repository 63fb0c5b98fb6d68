using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes an operation's answers: one for each status, with the media types of all its routes.</summary>
internal static class OperationResponses
{
    public static void Add(ApiDescription description, Route[] routes, Schemas schemas)
    {
        var all = routes.SelectMany(HandlerResponses.Of)
            .Concat(ConditionResponses.Of(routes, takesContent: description.SupportedRequestFormats.Count > 0));
        foreach (var alike in all.GroupBy(response => response.Status).OrderBy(alike => alike.Key ?? int.MaxValue))
        {
            string[] mediaTypes = [.. alike.SelectMany(response => response.MediaTypes).Distinct()];
            var bodies = alike.Where(response => response.MediaTypes.Length > 0).Select(response => (response.Type, response.MediaTypes));
            var type = mediaTypes.Length == 0 ? typeof(void) : schemas.OneFor(bodies, mediaTypes);
            description.SupportedResponseTypes.Add(new()
            {
                StatusCode = alike.Key ?? 0,
                IsDefaultResponse = alike.Key is null,
                Description = alike.Select(response => response.Description).FirstOrDefault(text => text is not null),
                Type = type,
                ModelMetadata = type is null ? null : new TypeMetadata(type),
                ApiResponseFormats = [.. mediaTypes.Select(mediaType => new ApiResponseFormat { MediaType = mediaType })],
            });
        }
    }
}
