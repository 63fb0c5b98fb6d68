namespace Tonic.Fluent.Routing;

/// <summary>An answer that routing gives in place of some routes: an error, or the 204 for OPTIONS.</summary>
/// <param name="Answer">What the client gets.</param>
/// <param name="Routes">The routes that it stands for, the leading one first.</param>
internal sealed record Rejection(RejectionResponse Answer, IReadOnlyList<Route> Routes)
{
    public int Status => Answer.Status;

    public string? Detail => Answer.Detail;

    /// <summary>For a CORS preflight, the routes of the method that it asks about.</summary>
    public IReadOnlyList<Route>? AskedAbout { get; init; }
}
