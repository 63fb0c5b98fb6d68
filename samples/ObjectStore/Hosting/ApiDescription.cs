using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using ObjectStore.Logins;
using ObjectStore.Storage;
using Scalar.AspNetCore;

namespace ObjectStore.Hosting;

/// <summary>Paths, media types and most statuses come from the mapping. This adds what a mapping cannot know.</summary>
internal static class ApiDescription
{
    public const string DocumentPath = "/openapi/v1.json";
    public const string PagePath = "/scalar";

    private static readonly string[] Schemes = ["digest", "basic"];

    public static IServiceCollection AddApiDescription(this IServiceCollection services) => services.AddOpenApi(options => options
        .AddDocumentTransformer(DescribeService)
        .AddOperationTransformer(DescribeOperation)
        .AddSchemaTransformer(DescribeDocument));

    public static void MapApiDescription(this WebApplication app)
    {
        app.MapOpenApi();

        // Scalar's script is in its package. These are the features that would reach for the network.
        app.MapScalarApiReference(PagePath, page => page
            .WithTitle("Object store API")
            .DisableDefaultFonts().DisableTelemetry().DisableAgent().DisableMcp().HideDeveloperTools().HideClientButton());
    }

    private static Task DescribeService(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancel)
    {
        document.Info = new()
        {
            Title = "Object store",
            Version = "1",
            Description = "Keeps JSON objects by id. Errors are RFC 9457 problem documents.",
            License = new() { Name = "MIT", Identifier = "MIT" },
        };
        document.Tags = new HashSet<OpenApiTag>
        {
            new() { Name = "Objects", Description = "Store, list, read, patch and delete objects." },
            new() { Name = "Service", Description = "Where things are, and whether they work." },
        };

        // Relative, so that it is right behind a proxy too.
        var prefix = context.ApplicationServices.GetRequiredService<PathBase>().Prefix;
        document.Servers = [new() { Url = prefix.HasValue ? prefix.Value : "/" }];
        if (context.ApplicationServices.GetRequiredService<Users>().Exist)
        {
            foreach (var name in Schemes)
            {
                document.AddComponent(name, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = name });
            }
        }

        return Task.CompletedTask;
    }

    private static Task DescribeOperation(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancel)
    {
        var secured = context.Description.ActionDescriptor.EndpointMetadata.OfType<IAuthorizeData>().Any();
        var logins = Schemes.Select(name => new OpenApiSecurityRequirement { [new(name, context.Document)] = [] });
        operation.Security = secured ? [.. logins] : [];
        return Task.CompletedTask;
    }

    private static Task DescribeDocument(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancel)
    {
        if (context.JsonTypeInfo.Type == typeof(Document))
        {
            schema.Type = JsonSchemaType.Object;
            schema.Description = "Any JSON object of up to 1 MiB, nested up to 64 deep.";

            // Unless this is said, a generated client takes it for an object with no members.
            schema.AdditionalProperties = new OpenApiSchema();
        }

        return Task.CompletedTask;
    }
}
