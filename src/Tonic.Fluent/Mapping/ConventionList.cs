namespace Tonic.Fluent.Mapping;

/// <summary>The conventions of one route or scope, kept until its endpoints are built.</summary>
/// <param name="changing">Called before each addition.</param>
internal sealed class ConventionList(Action changing) : IRestConventionBuilder
{
    public List<Action<EndpointBuilder>> Ordinary { get; } = [];

    public List<Action<EndpointBuilder>> Final { get; } = [];

    public void Add(Action<EndpointBuilder> convention)
    {
        changing();
        Ordinary.Add(convention);
    }

    public void Finally(Action<EndpointBuilder> finallyConvention)
    {
        changing();
        Final.Add(finallyConvention);
    }
}
