using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>Step 2, done once: the candidates that answer one method.</summary>
internal sealed class MethodCandidates
{
    private readonly CandidateRoutes _candidates;

    /// <param name="candidates">The candidates of all methods.</param>
    /// <param name="method">A method, or <see cref="HttpMethodRules.Unmapped"/>.</param>
    public MethodCandidates(CandidateRoutes candidates, string method)
    {
        _candidates = candidates;

        // Servers hand over the platform's own strings for the usual methods, and the same string compares quickest.
        Method = HttpMethods.GetCanonicalizedValue(method);
        IsOptions = HttpMethods.IsOptions(method);
        Routes = Answering(candidates.Routes, method);
        Others = Array.FindAll(candidates.PlannedOthers, other => other.Endpoint.Takes(method));
        Shortened = Array.ConvertAll(candidates.Shortened, shortened => shortened.ForMethod(method));
    }

    public string Method { get; }

    public bool IsOptions { get; }

    /// <summary>In the order in which they would lead.</summary>
    public Route[] Routes { get; }

    public PlannedNonTonicEndpoint[] Others { get; }

    /// <inheritdoc cref="CandidateRoutes.Shortened"/>
    public MethodCandidates[] Shortened { get; }

    public CandidateRoutes Candidates => _candidates;

    /// <summary>Stops trying URIs once no other route could lead.</summary>
    public UriDecisionNode UntilDecided => field ??= UriDecisionNode.For(Routes, _candidates.Context, triesAll: false);

    public UriDecisionNode AllMatches => field ??= UriDecisionNode.For(Routes, _candidates.Context, triesAll: true);

    /// <summary>A substitute answers only at the URIs that have no route for the method itself.</summary>
    private static Route[] Answering(Route[] routes, string method)
    {
        var mappedShapes = routes.Where(route => HttpMethods.Equals(route.Method, method)).Select(route => route.Shape).ToHashSet();
        var substitute = HttpMethodRules.SubstituteFor(method);
        return Array.FindAll(routes, route =>
            HttpMethods.Equals(route.Method, method) || (route.Method == substitute && !mappedShapes.Contains(route.Shape)));
    }
}
