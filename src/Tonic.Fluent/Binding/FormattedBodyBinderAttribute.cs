using System.Reflection;
using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding;

/// <summary>Has a <see cref="Body{T}"/> read by the formatter for the request's <c>Content-Type</c>.</summary>
internal sealed class FormattedBodyBinderAttribute : BodyBinderAttribute
{
    /// <summary><c>MapPost</c> sees a type with a <c>BindAsync</c> and allows a second body, so Tonic does too.</summary>
    public override bool ReplacesJsonBody => false;

    public override void Describe(HandlerParameter parameter, EndpointBuilder endpoint) =>
        endpoint.Metadata.Add(new FormattedBodyMetadata(ValueTypeOf(parameter), parameter.IsOptional, endpoint.ApplicationServices));

    public override Func<HttpContext, ValueTask<BindingResult>> CreateReader(
        HandlerParameter parameter, IServiceProvider services, IEnumerable<object> metadata)
    {
        var reader = new FormattedContentReader(ValueTypeOf(parameter), services);
        var constructor = parameter.Type.GetMemberWithSameMetadataDefinitionAs(typeof(Body<>).GetConstructors()[0]);
        var wrap = ConstructorInvoker.Create((ConstructorInfo)constructor);
        var valueType = ValueTypeOf(parameter);
        return async http =>
        {
            var read = await reader.ReadAsync(http);
            return read with { Value = valueType.IsInstanceOfType(read.Value) ? wrap.Invoke(read.Value) : null };
        };
    }

    private static Type ValueTypeOf(HandlerParameter parameter) => parameter.Type.GenericTypeArguments[0];
}
