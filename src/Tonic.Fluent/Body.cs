using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary>
/// A handler's parameter that is read by the formatter for the request's <c>Content-Type</c>: JSON, XML or one of your own. Declare it
/// nullable if the request may have no content.
/// </summary>
/// <param name="value">Lets a test call a handler without a request.</param>
[SuppressMessage("Design", "CA1033", Justification = "The interfaces are for the platform's binder.")]
public sealed class Body<T>(T value) : IBindableFromHttpContext<Body<T>>, IEndpointParameterMetadataProvider
{
    /// <summary>The request's content, read and validated.</summary>
    public T Value { get; } = value;

    static async ValueTask<Body<T>?> IBindableFromHttpContext<Body<T>>.BindAsync(HttpContext context, ParameterInfo parameter) =>
        await BodyContent.ReadAsync(context, typeof(T)) is T read ? new(read) : null;

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        var isOptional = parameter.IsOptional || new NullabilityInfoContext().Create(parameter).ReadState != NullabilityState.NotNull;
        builder.Metadata.Add(new BodyContent(typeof(T), isOptional, builder.ApplicationServices));
    }
}
