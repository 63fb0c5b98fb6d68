using Microsoft.AspNetCore.Routing.Matching;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>
/// The nodes that ASP.NET Core's matcher would have built for some endpoints: a level for each policy that builds nodes, in their
/// order, with the choice by method in the place that it has there. So each policy sees the endpoints that it sees under <c>MapGet</c>.
/// </summary>
internal sealed class NodeBuilderPolicyTree
{
    private static readonly int MethodOrder = new HttpMethodMatcherPolicy().Order;

    private readonly MatcherPolicy[] _policies;

    /// <summary>The policy that decides at this node or, if the method does, the first that comes after it.</summary>
    private readonly int _position;

    private readonly bool _choosesByMethod;
    private readonly PolicyJumpTable? _jumpTable;
    private readonly NodeBuilderPolicyTree[] _edges = [];
    private readonly BoundedCache<string, NodeBuilderPolicyTree> _byMethod = new();

    /// <param name="policies">In their order.</param>
    /// <param name="endpoints">In the order of precedence.</param>
    public NodeBuilderPolicyTree(MatcherPolicy[] policies, Endpoint[] endpoints)
        : this(policies, endpoints, next: 0, isForOneMethod: false)
    {
    }

    private NodeBuilderPolicyTree(MatcherPolicy[] policies, Endpoint[] endpoints, int next, bool isForOneMethod)
    {
        _policies = policies;
        Endpoints = endpoints;
        var position = next;
        while (position < policies.Length && endpoints.Length > 0)
        {
            var policy = policies[position];
            if (!isForOneMethod && policy.Order >= MethodOrder)
            {
                break;
            }

            if (policy is INodeBuilderPolicy builder && builder.AppliesToEndpoints(endpoints))
            {
                var edges = builder.GetEdges(endpoints);
                _jumpTable = builder.BuildJumpTable(edges.Count, [.. edges.Select((edge, i) => new PolicyJumpTableEdge(edge.State, i))]);
                _edges = [.. edges.Select(edge => new NodeBuilderPolicyTree(policies, [.. edge.Endpoints], position + 1, isForOneMethod))];
                break;
            }

            position++;
        }

        _position = position;
        _choosesByMethod = _jumpTable is null && !isForOneMethod;
    }

    public Endpoint[] Endpoints { get; }

    public IEndpointSelectorPolicy[] Selectors => field ??= Endpoints.Length == 0
        ? []
        : [.. _policies.OfType<IEndpointSelectorPolicy>().Where(policy => policy.AppliesToEndpoints(Endpoints))];

    /// <summary>The last node that a request comes to, if it had this method; null if a policy ends the match with no endpoint.</summary>
    public NodeBuilderPolicyTree? Follow(HttpContext http, string method)
    {
        if (_choosesByMethod)
        {
            return ForMethod(method).Follow(http, method);
        }

        if (_jumpTable is null)
        {
            return this;
        }

        var destination = _jumpTable.GetDestination(http);
        if (destination >= 0 && destination < _edges.Length)
        {
            return _edges[destination].Follow(http, method);
        }

        // A host that has no route for this method may have one for another, which makes a 405.
        return _policies[_position] is HostMatcherPolicy ? new([], [], next: 0, isForOneMethod: true) : null;
    }

    private static bool Answers(Endpoint endpoint, string method)
    {
        if (RouteTable.RouteOf(endpoint) is { } route)
        {
            return route.Takes(method);
        }

        var methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        return methods.Count == 0 || methods.Contains(method, StringComparer.OrdinalIgnoreCase);
    }

    private NodeBuilderPolicyTree ForMethod(string method)
    {
        var isNamed = Array.Exists(Endpoints, endpoint => Answers(endpoint, method) && !Answers(endpoint, HttpMethodRules.Unmapped));
        var key = isNamed ? method.ToUpperInvariant() : HttpMethodRules.Unmapped;
        if (_byMethod.Find(key) is { } known)
        {
            return known;
        }

        var answering = Array.FindAll(Endpoints, endpoint => Answers(endpoint, key));
        return _byMethod.Keep(key, new(_policies, answering, _position, isForOneMethod: true));
    }
}
