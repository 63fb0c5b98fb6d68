using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Tonic.Fluent.Features.Views;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Mapping;
using Tonic.Fluent.Model;

namespace Tonic.Fluent;

/// <summary><see cref="RestRoute.View"/> for a method: adds <c>text/html</c>, rendered by a Razor component.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ViewAttribute<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] TComponent>
    : Attribute, IConditionAttribute
    where TComponent : IComponent
{
    private readonly RazorViewDescriptor _view;

    /// <summary>The component gets the value as its <c>Model</c> parameter.</summary>
    [RequiresUnreferencedCode(RazorViewRenderer.TrimWarning)]
    public ViewAttribute() => _view = RazorViewRenderer.Describe<TComponent>();

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) =>
        route.Configure(new ViewAttachmentFeature(_view).AddTo);
}
