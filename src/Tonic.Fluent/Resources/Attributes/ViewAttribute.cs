using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Tonic.Fluent.Handlers;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

/// <summary><see cref="RestRoute.View"/> for a method: adds <c>text/html</c>, rendered by a Razor component.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ViewAttribute<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] TComponent> : Attribute, IConditionAttribute
    where TComponent : IComponent
{
    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) =>
        route.Set(settings => settings.View = new(typeof(TComponent)));
}
