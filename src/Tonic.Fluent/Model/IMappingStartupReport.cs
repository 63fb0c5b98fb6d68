using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Model;

/// <summary>What one call of <c>MapTonic</c> has collected, beyond its endpoints.</summary>
internal interface IMappingStartupReport
{
    /// <summary>Each names its route, the fault and the remedy.</summary>
    IReadOnlyList<string> Mistakes { get; }

    /// <summary>Like <see cref="Mistakes"/>, for what is logged as the app starts and does not stop it.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>The scopes with an <c>OnStatus(404)</c>, each with a URI that matches every path under it.</summary>
    IReadOnlyList<(UriMatcher Paths, ErrorHandlers Errors)> NotFoundScopes { get; }

    void Freeze();
}
