using Tonic.Fluent.Invocation;

namespace Tonic.Fluent.Mapping;

/// <summary>A route as it was written. Nothing is checked yet, so that all mistakes can be reported together.</summary>
internal sealed class RouteDefinition(ScopeDefinition scope, string method, string firstUri, int sequence, Action changing)
{
    private readonly List<string> _uris = [firstUri];
    private readonly List<Func<HandlerDescriptor>> _handlers = [];

    public ScopeDefinition Scope => scope;

    public string Method { get; } = method.ToUpperInvariant();

    public int Sequence => sequence;

    public IReadOnlyList<string> Uris => _uris;

    /// <summary>One, unless <c>To</c> was left out or repeated. It throws if the handler is a mistake.</summary>
    public IReadOnlyList<Func<HandlerDescriptor>> Handlers => _handlers;

    public ConventionList Conventions { get; } = new(changing);

    public void AddUri(string uri)
    {
        changing();
        _uris.Add(uri);
    }

    public RouteHandlerBuilder AddHandler(Func<HandlerDescriptor> handler)
    {
        changing();
        _handlers.Add(handler);
        return new([Conventions]);
    }
}
