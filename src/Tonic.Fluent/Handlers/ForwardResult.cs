using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Model;
using Tonic.Fluent.Platform;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Handlers;

/// <summary>Hands a request on to another controller.</summary>
internal sealed class ForwardResult : RestResult
{
    private const int MaxChain = 16;

    // Kept by route, since its values decide how a target is bound, and so that they go when the app does.
    private static readonly ConditionalWeakTable<Route, ConcurrentDictionary<Type, Target>> Targets = [];

    private readonly ControllerType _type;
    private readonly IController? _instance;

    public ForwardResult(ControllerType type)
        : base(StatusCodes.Status200OK) => _type = type;

    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "IController's annotation keeps these members.")]
    public ForwardResult(IController instance)
        : this(new ControllerType(instance.GetType())) => _instance = instance;

    /// <summary>What the last controller in a chain returns. Anything that is not a forward comes back as it is.</summary>
    public static async ValueTask<object?> FollowAsync(RestContext rest, object? returned)
    {
        while (returned is ForwardResult forward)
        {
            if (++rest.Forwards > MaxChain)
            {
                throw new InvalidOperationException(
                    $"{rest.Variant.Route}: more than {MaxChain} forwards in a row, the last to {forward._type.Type.Name}. "
                    + "Break the loop.");
            }

            var (handler, bind, validator) = forward.TargetFor(rest);
            forward.SetHeaders(rest.Http.Response, rest.Variant);
            var invocation = await bind(rest);
            if (validator is not null && await validator.CheckAsync(invocation) is { } invalid)
            {
                return invalid;
            }

            var controller = forward._instance ?? forward._type.FactoryIn(rest.Http.RequestServices)(rest.Http);
            returned = await Silence.CallAsync(handler, controller, invocation);
        }

        return returned;
    }

    private protected override async Task AnswerAsync(HttpContext http, Variant variant) =>
        await Reply.SendAsync(http, variant, await FollowAsync(RestContext.Of(http), this));

    private Target TargetFor(RestContext rest)
    {
        var (http, route) = (rest.Http, rest.Variant.Route);
        var method = route?.Method ?? http.Request.Method.ToUpperInvariant();
        if (route is null)
        {
            return Create(new(http.RequestServices, method, [.. http.Request.RouteValues.Keys], []));
        }

        return Targets.GetOrCreateValue(route).GetOrAdd(_type.Type, _ => Create(
            new(http.RequestServices, method, [.. route.Aliases.SelectMany(alias => alias.Uri.Names)], route.Endpoint.Metadata)));
    }

    private Target Create(BindingSite site)
    {
        var handler = _type.HandlerFor(site.HttpMethod);
        var skipped = HandlerAttributes.Of(_type.Type).Concat(HandlerAttributes.Of(handler.Method)).FirstOrDefault(attribute =>
            attribute is IAuthorizeData or IAuthorizationRequirementData or IConditionAttribute or ICondition or IEndpointFilter);
        return skipped is null
            ? new(handler, handler.CreateBinder(site), site.Services.GetService<Validators>()?.For(handler.Method, site.Metadata))
            : throw new InvalidOperationException(
                $"A forward to {_type.Type.Name} would skip its {skipped.GetType().Name}. "
                + "Redirect to its route, or move the attribute to the route.");
    }

    private sealed record Target(Handler Handler, Handler.Binder Bind, Validator? Validator);
}
