using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>A route's <c>ETag</c>, <c>LastModified</c> and <c>RequirePrecondition</c>, which are judged together.</summary>
internal sealed record PreconditionFeature : RouteFeature
{
    public override int Order => 400;

    /// <summary>Gives a version, or null if the resource does not exist.</summary>
    public ConditionFunction? Version { get; init; }

    /// <summary>Gives a time, or null likewise.</summary>
    public ConditionFunction? LastModified { get; init; }

    public bool HashesBody { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether the resource's state is known before the handler runs.</summary>
    public bool HasValidator => Version is not null || LastModified is not null;

    public override IEnumerable<HandlerParameter> Parameters => [.. Version?.Parameters ?? [], .. LastModified?.Parameters ?? []];

    public override bool NeedsBodyOfHead => HashesBody;

    public override FeatureDescription Describe(Route route) => new([.. Conditions()])
    {
        Statuses = [.. StatusesFor(route.Method)],
        Headers = [.. HeadersFor(route.Method).Select(name => new RequestHeaderDescription(name))],
    };

    public override RequestDelegate AroundRequest(RequestDelegate next, Variant variant) =>
        HashesBody ? new BodyHashETagStage(next, variant).RunAsync : next;

    public override HandlerStage AroundHandler(HandlerStage next, IServiceProvider services) =>
        HasValidator || IsRequired ? new PreconditionCheckStage(this, next, services).RunAsync : next;

    private IEnumerable<string> Conditions()
    {
        if (IsRequired)
        {
            yield return "RequirePrecondition";
        }

        if (Version is not null || HashesBody)
        {
            yield return HashesBody ? "ETag" : "ETag(version)";
        }

        if (LastModified is not null)
        {
            yield return "LastModified";
        }
    }

    /// <summary>None is required by itself: a write that needs a precondition can state it in more than one way.</summary>
    private IEnumerable<string> HeadersFor(string method)
    {
        var isRead = HttpMethodRules.IsRead(method);
        var isWrite = HttpMethodRules.IsWrite(method);
        if (isWrite && (Version is not null || IsRequired))
        {
            yield return HeaderNames.IfMatch;
            yield return HeaderNames.IfNoneMatch;
        }

        if (isRead && (Version is not null || HashesBody))
        {
            yield return HeaderNames.IfNoneMatch;
        }

        if ((isRead || isWrite) && LastModified is not null)
        {
            yield return isRead ? HeaderNames.IfModifiedSince : HeaderNames.IfUnmodifiedSince;
        }
    }

    private IEnumerable<int> StatusesFor(string method)
    {
        if (HttpMethodRules.IsRead(method) && (HasValidator || HashesBody))
        {
            yield return StatusCodes.Status304NotModified;
        }

        if (HttpMethodRules.IsWrite(method) && (HasValidator || IsRequired))
        {
            yield return StatusCodes.Status412PreconditionFailed;
        }

        if (HttpMethodRules.IsWrite(method) && IsRequired)
        {
            yield return StatusCodes.Status428PreconditionRequired;
        }
    }
}
