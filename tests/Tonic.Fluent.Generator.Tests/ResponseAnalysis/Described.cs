using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.Generator.Tests.ResponseAnalysis;

/// <summary>Reads out what ApiExplorer, and so any OpenAPI generator, is told of a mapping.</summary>
internal static class Described
{
    public static async Task<ApiDescription[]> Operations(Action<RestBuilder> map)
    {
        await using var app = await TestApp.StartTonic(map, services => services.AddEndpointsApiExplorer());
        var groups = app.App.Services.GetRequiredService<IApiDescriptionGroupCollectionProvider>().ApiDescriptionGroups;
        return [.. groups.Items.SelectMany(group => group.Items)];
    }

    /// <summary>Such as <c>200 Pet; 204; 404 problem</c>. A media type is shown unless it is JSON.</summary>
    public static async Task<string> Responses(Action<RestRoute> map) =>
        Responses((await Operations(rest => map(rest.Get("/a")))).Single());

    public static string Responses(ApiDescription operation) => string.Join("; ", operation.SupportedResponseTypes.Select(Line));

    private static string Line(ApiResponseType response)
    {
        var status = response.IsDefaultResponse ? "default" : $"{response.StatusCode}";
        return string.Join('+', response.ApiResponseFormats.Select(format => format.MediaType)) switch
        {
            "" => status,
            "application/problem+json" when response.Type.Name.EndsWith("ProblemDetails", StringComparison.Ordinal) => $"{status} problem",
            "application/json" => $"{status} {NameOf(response.Type)}",
            var mediaTypes => $"{status} {NameOf(response.Type)} as {mediaTypes}",
        };
    }

    private static string NameOf(Type type) =>
        type == typeof(object) ? "any"
        : type.IsGenericType ? $"{type.Name[..^2]}<{string.Join(',', type.GenericTypeArguments.Select(NameOf))}>"
        : type.Name;
}
