using Tonic.Fluent.Mapping;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Views;

/// <summary>A route's <c>View</c>, which has to fit what the handler returns.</summary>
internal sealed record ViewAttachmentFeature(RazorViewDescriptor View) : RouteFeature
{
    public override int Order => 600;

    public void AddTo(RouteDraft draft)
    {
        draft.View = View;
        draft.Replace(this);
    }

    public override FeatureDescription Describe(Route route) => new($"View<{View.Type.Name}>");

    public override IEnumerable<string> MistakesIn(Route route)
    {
        if (View.ModelType is not { } model)
        {
            return
            [
                $"the view {View.Type.Name} has nowhere to put the value. "
                    + $"Give it a [Parameter] property named {RazorViewDescriptor.ModelName}.",
            ];
        }

        var returned = route.MayReplaceValue ? [] : ReturnTypeInspector.NegotiatedValuesOf(route.ValueType);
        return from type in returned
               where !MayFit(type, model)
               select $"the view {View.Type.Name} takes {model.Name}, but the handler returns {type.Name}. Make them agree.";
    }

    private static bool MayFit(Type returned, Type model) =>
        returned.IsAssignableTo(model) || model.IsAssignableTo(returned) || returned.IsInterface || model.IsInterface;
}
