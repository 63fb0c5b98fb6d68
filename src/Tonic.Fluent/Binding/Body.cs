using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent;

/// <summary>
/// A handler's parameter that is read by the formatter for the request's <c>Content-Type</c>: JSON, XML or one of your own. Declare it
/// nullable if the request may have no content.
/// </summary>
/// <param name="value">Lets a test call a handler without a request.</param>
[FormattedBody]
[SuppressMessage("Design", "CA1033", Justification = "The interfaces are for the platform's binder, under MapPost.")]
public sealed class Body<T>(T value) : IBindableFromHttpContext<Body<T>>, IEndpointParameterMetadataProvider
{
    /// <summary>The request's content, read and validated.</summary>
    public T Value { get; } = value;

    static async ValueTask<Body<T>?> IBindableFromHttpContext<Body<T>>.BindAsync(HttpContext context, ParameterInfo parameter)
    {
        var read = await new FormattedContentReader(typeof(T), context.RequestServices).ReadAsync(context);
        if (read.Faults is not null)
        {
            throw new InvalidInputException(read.Faults);
        }

        return read.Value is T content ? new(content) : null;
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        var isOptional = parameter.IsOptional || new NullabilityInfoContext().Create(parameter).ReadState != NullabilityState.NotNull;
        builder.Metadata.Add(new FormattedBodyMetadata(typeof(T), isOptional, builder.ApplicationServices));
    }
}
