using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding.Content;

namespace Tonic.Fluent.Binding;

/// <summary>Describes the content of a <see cref="Body{T}"/>.</summary>
internal sealed class FormattedBodyMetadata(Type type, bool isOptional, IServiceProvider services) : IAcceptsMetadata
{
    public Type RequestType => type;

    public bool IsOptional => isOptional;

    /// <summary>A formatter cannot list its types, so these are only the ones that have a suffix, and routing ignores them.</summary>
    public IReadOnlyList<string> ContentTypes { get; } = new FormattedContentReader(type, services).MediaTypes;
}
