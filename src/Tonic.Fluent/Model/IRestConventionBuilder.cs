namespace Tonic.Fluent;

/// <summary>
/// A route or a scope. It takes Tonic's conditions, and ASP.NET Core's conventions such as <c>WithName</c> and <c>RequireCors</c>.
/// </summary>
public interface IRestConventionBuilder : IEndpointConventionBuilder;
