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
/// <remarks>
/// In XML that mirrors JSON, the root and the items of a typed collection may have any name. Namespaces, comments, and white space between
/// elements or around numbers and dates are ignored. <c>xsi:nil="true"</c> is null, and <c>1</c> and <c>0</c> are Booleans. A number
/// without a <c>type</c> hint is a string unless <typeparamref name="T"/> says otherwise. A type marked <c>[XmlRoot]</c> or
/// <c>[XmlType]</c> is read by <c>XmlSerializer</c>, which gives one fault at most. It is not supported where
/// <c>JsonSerializerIsReflectionEnabledByDefault</c> is off.
/// </remarks>
/// <param name="value">Lets a test call a handler without a request.</param>
[FormattedBodyBinder]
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
