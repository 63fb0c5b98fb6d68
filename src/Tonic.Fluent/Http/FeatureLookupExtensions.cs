namespace Tonic.Fluent.Http;

/// <summary>Looks a feature up where every nanosecond counts.</summary>
internal static class FeatureLookupExtensions
{
    /// <summary>The collection's indexer is several times quicker than its generic method, which is a generic virtual call.</summary>
    public static TFeature? FindFeature<TFeature>(this HttpContext http)
        where TFeature : class => (TFeature?)http.Features[typeof(TFeature)];
}
