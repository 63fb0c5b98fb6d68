using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>The limits that <c>WithFormMappingOptions</c> sets, with the platform's defaults.</summary>
internal sealed record FormLimits(int CollectionSize = 1024, int Depth = 64, int NameLength = 2048)
{
    public static FormLimits Of(IEnumerable<object> endpointMetadata)
    {
        var limits = new FormLimits();
        foreach (var options in endpointMetadata.OfType<FormMappingOptionsMetadata>())
        {
            limits = new(
                options.MaxCollectionSize ?? limits.CollectionSize,
                options.MaxRecursionDepth ?? limits.Depth,
                options.MaxKeySize ?? limits.NameLength);
        }

        return limits;
    }
}
