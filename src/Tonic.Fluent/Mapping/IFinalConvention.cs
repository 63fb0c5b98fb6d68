namespace Tonic.Fluent.Mapping;

/// <summary>A service that sees every route once all that the app has written about it is applied.</summary>
internal interface IFinalConvention
{
    void Apply(EndpointBuilder endpoint, RouteDraft draft);
}
