using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes an operation's answers: one for each status, with the media types of all its routes.</summary>
internal static class ResponseListDescriber
{
    public static void Add(ApiDescription description, Route[] routes, SchemaTypeSelector schemas)
    {
        List<PossibleResponse> responses = [.. routes.SelectMany(route => HandlerResponseMerger.Merge(route, schemas))];
        var takesContent = description.SupportedRequestFormats.Count > 0;
        var refusals = routes.SelectMany(InputErrorResponseFinder.Find).Concat(ConditionResponseFinder.Find(routes, takesContent));
        var moved = refusals.Select(refusal => MoveToDefaultIfTaken(refusal, responses)).ToList();
        responses.AddRange(moved);

        foreach (var sameStatus in responses.GroupBy(response => response.Status).OrderBy(each => each.Key ?? int.MaxValue))
        {
            description.SupportedResponseTypes.Add(Describe(sameStatus.Key, [.. sameStatus], schemas));
        }
    }

    /// <summary>
    /// A status has room for one schema. Where a handler has its own, such as that of <c>BadRequest&lt;string&gt;</c>, it keeps it,
    /// and the library's problem document is described as the default response.
    /// </summary>
    private static PossibleResponse MoveToDefaultIfTaken(PossibleResponse refusal, List<PossibleResponse> ofHandlers)
    {
        var isTaken = refusal.HasBody && ofHandlers.Exists(own => own.Status == refusal.Status && HasOwnSchema(own));
        return isTaken ? refusal with { Status = null, Description = "A problem document. It can have any error's status." } : refusal;
    }

    private static bool HasOwnSchema(PossibleResponse response) => response.HasBody && response.Type != typeof(ProblemDetails);

    private static ApiResponseType Describe(int? status, PossibleResponse[] responses, SchemaTypeSelector schemas)
    {
        string[] mediaTypes = [.. responses.SelectMany(response => response.MediaTypes).Distinct()];
        var contents = responses.Where(response => response.HasBody).Select(response => response.Content);
        var type = mediaTypes.Length == 0 ? typeof(void) : schemas.OneFor(contents, mediaTypes);
        var text = responses.Select(response => response.Description).FirstOrDefault(each => each is not null);
        return new()
        {
            StatusCode = status ?? 0,
            IsDefaultResponse = status is null,
            Description = text ?? (status is null ? "Error" : null),
            Type = type,
            ModelMetadata = type is null ? null : new TypeOnlyModelMetadata(type),
            ApiResponseFormats = [.. mediaTypes.Select(mediaType => new ApiResponseFormat { MediaType = mediaType })],
        };
    }
}
