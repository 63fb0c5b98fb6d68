using Tonic.Fluent.Mapping;

namespace Tonic.Fluent.Features.QueryMethod;

/// <summary>Gives each QUERY route its feature, however it was mapped.</summary>
internal sealed class QueryMethodConvention : IFinalConvention
{
    public void Apply(EndpointBuilder endpoint, RouteDraft draft)
    {
        if (HttpMethods.IsQuery(draft.BindingContext.HttpMethod))
        {
            draft.Replace(new QueryContentHashFeature());
        }
    }
}
