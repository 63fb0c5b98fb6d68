using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Tonic.Fluent.Tests.Routing;

/// <summary>Matcher policies of an app's own, which go by a string in an endpoint's metadata.</summary>
internal static class MarkPolicies
{
    public static IServiceCollection AddMarkPolicies(this IServiceCollection services) =>
        services.AddTonic().AddSingleton<MatcherPolicy, Selector>().AddSingleton<MatcherPolicy, NodeBuilder>()
            .AddSingleton<MatcherPolicy, Retirement>();

    private static string? MarkOf(Endpoint endpoint) => endpoint.Metadata.GetMetadata<string>();

    private static Endpoint Answering(int status, string text) =>
        new(Results.Text(text, statusCode: status).ExecuteAsync, metadata: null, text);

    private sealed class Selector : MatcherPolicy, IEndpointSelectorPolicy
    {
        public override int Order => 100;

        public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
            endpoints.Any(endpoint => MarkOf(endpoint) is not (null or "staff" or "gone"));

        public async Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
        {
            await (httpContext.RequestServices.GetService<TaskCompletionSource>()?.Task ?? Task.CompletedTask);
            await Task.Yield();
            for (var i = 0; i < candidates.Count; i++)
            {
                if (candidates.IsValidCandidate(i))
                {
                    Apply(httpContext, candidates, i);
                }
            }
        }

        private static void Apply(HttpContext http, CandidateSet candidates, int i)
        {
            var endpoint = candidates[i].Endpoint;
            var values = candidates[i].Values;
            switch (MarkOf(endpoint))
            {
                case "close":
                    http.SetEndpoint(Answering(403, "closed"));
                    break;
                case "swap":
                    candidates.ReplaceEndpoint(i, Answering(200, "swapped"), values);
                    break;
                case "remove":
                    candidates.ReplaceEndpoint(i, null, null);
                    break;
                case "revalue":
                    candidates.ReplaceEndpoint(i, endpoint, new(values) { ["id"] = "99" });
                    break;
                case "pick":
                    http.SetEndpoint(endpoint);
                    http.Request.RouteValues = values ?? [];
                    break;
                case "wrap":
                    candidates.ReplaceEndpoint(i, new(context => Wrapped(context, endpoint), endpoint.Metadata, "wrapper"), values);
                    break;
                case "only 7":
                    candidates.SetValidity(i, values!["id"] is "7");
                    break;
                case "shout":
                    values!["id"] = $"{values["id"]}!";
                    break;
                case "red" or "blue":
                    candidates.SetValidity(i, http.Request.Headers["X-Team"] == MarkOf(endpoint));
                    break;
            }
        }

        private static Task Wrapped(HttpContext http, Endpoint inner)
        {
            http.Response.Headers["X-Wrapped"] = "yes";
            return inner.RequestDelegate!(http);
        }
    }

    private sealed class NodeBuilder : MatcherPolicy, INodeBuilderPolicy
    {
        public override int Order => 100;

        public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(endpoint => MarkOf(endpoint) == "staff");

        public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) => [new("staff", endpoints)];

        public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
            new StaffOnly(exitDestination, edges[0].Destination);
    }

    /// <summary>Puts an endpoint of its own, whose pattern is not the path's, in place of the node's.</summary>
    private sealed class Retirement : MatcherPolicy, INodeBuilderPolicy
    {
        public override int Order => 100;

        public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(endpoint => MarkOf(endpoint) == "gone");

        public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) =>
            [new("gone", [new RouteEndpoint(Results.StatusCode(410).ExecuteAsync, RoutePatternFactory.Parse("/"), 0, null, "gone")])];

        public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
            new StaffOnly(edges[0].Destination, edges[0].Destination);
    }

    private sealed class StaffOnly(int exit, int inside) : PolicyJumpTable
    {
        public override int GetDestination(HttpContext httpContext) => httpContext.Request.Headers.ContainsKey("X-Staff") ? inside : exit;
    }
}
