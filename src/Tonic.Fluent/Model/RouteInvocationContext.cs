namespace Tonic.Fluent.Model;

/// <summary>One request on its way to a handler, with the values that are bound for it. Endpoint filters get it as their context.</summary>
/// <param name="http">The request.</param>
/// <param name="variant">What routing chose.</param>
/// <param name="values">The handler's arguments, then those of the route's conditions.</param>
/// <param name="argumentCount">How many are the handler's.</param>
internal sealed class RouteInvocationContext(HttpContext http, Variant variant, object?[] values, int argumentCount)
    : EndpointFilterInvocationContext
{
    private RestContext? _rest;

    public override HttpContext HttpContext => http;

    public Variant Variant => variant;

    public object?[] Values => values;

    public RestContext Rest
    {
        get => _rest ??= new(http, variant);
        init => _rest = value;
    }

    public override IList<object?> Arguments =>
        values.Length == argumentCount ? values : new ArraySegment<object?>(values, 0, argumentCount);

    /// <summary>An app's filter may pass on a context of its own making, with other arguments.</summary>
    public static RouteInvocationContext Of(EndpointFilterInvocationContext invocation) =>
        invocation as RouteInvocationContext ?? Adopt(invocation);

    public override T GetArgument<T>(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)argumentCount, nameof(index));
        return (T)values[index]!;
    }

    /// <summary>Lets <see cref="Of"/> find the controller and the conditions' arguments behind such a context. It is not cheap.</summary>
    public void KeepInRequest() => http.Features.Set(this);

    private static RouteInvocationContext Adopt(EndpointFilterInvocationContext invocation)
    {
        var http = invocation.HttpContext;
        var variant = Variant.Of(http);
        var arguments = invocation.Arguments;
        if (http.Features.Get<RouteInvocationContext>() is not { } kept || kept.Variant != variant)
        {
            return new(http, variant, [.. arguments], arguments.Count);
        }

        return new(http, variant, [.. arguments, .. kept.Values.Skip(arguments.Count)], arguments.Count) { Rest = kept.Rest };
    }
}
