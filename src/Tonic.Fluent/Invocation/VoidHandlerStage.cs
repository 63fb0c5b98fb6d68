using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>A handler that returns nothing means 204, unless it has set a status or written a body itself.</summary>
internal static class VoidHandlerStage
{
    private static readonly RestResult NoContent = new HttpResults.NoContent();

    /// <summary>Whether it takes anything that leads to the response, or a service of its could find that.</summary>
    public static bool MayReachResponse(HandlerDescriptor handler, HandlerParameter[] parameters, IServiceProvider services) =>
        handler.Controller is not null
        || HandlerParameter.Flatten(parameters).Any(LeadsToResponse)
        || services.GetService<IHttpContextAccessor>() is not null;

    /// <param name="invoke">Calls the handler.</param>
    /// <param name="mayReachResponse">Watching the response doubles the cost of a request, so it is done only if this is true.</param>
    public static HandlerStage Around(HandlerStage invoke, bool mayReachResponse)
    {
        if (mayReachResponse)
        {
            return call => WatchAsync(invoke, call);
        }

        return call =>
        {
            var running = invoke(call);
            return running.IsCompletedSuccessfully ? new(AnswerTo(call.HttpContext.Response)) : AnswerLaterAsync(call, running);
        };
    }

    private static bool LeadsToResponse(HandlerParameter parameter) =>
        parameter.Source == ParameterSource.BindAsync
        || parameter.Type == typeof(RestContext) || parameter.Type == typeof(HttpContext)
        || parameter.Type == typeof(HttpRequest) || parameter.Type == typeof(HttpResponse);

    private static IResult AnswerTo(HttpResponse response) =>
        response.HasStarted || response.StatusCode != StatusCodes.Status200OK ? Results.Empty : NoContent;

    private static async ValueTask<object?> AnswerLaterAsync(RouteInvocationContext call, ValueTask<object?> running)
    {
        await running;
        return AnswerTo(call.HttpContext.Response);
    }

    private static async ValueTask<object?> WatchAsync(HandlerStage invoke, RouteInvocationContext call)
    {
        var http = call.HttpContext;
        var response = http.Response;

        // A body that is written by hand is still under the chosen type, unless the handler names another.
        var chosenType = response.ContentType is null ? call.Variant.Media?.ContentType : null;
        response.ContentType ??= chosenType;

        var original = http.Features.GetRequiredFeature<IHttpResponseFeature>();
        var tracking = new StatusTrackingFeature(original);
        http.Features.Set<IHttpResponseFeature>(tracking);
        try
        {
            await invoke(call);
        }
        finally
        {
            http.Features.Set(original);
        }

        if (ResponseProgress.HasBody(response))
        {
            return Results.Empty;
        }

        if (response.ContentType == chosenType)
        {
            response.ContentType = null;
        }

        return tracking.StatusIsSet ? Results.Empty : AnswerTo(response);
    }

    /// <summary>Only a stand-in can tell a 200 that the handler has set from the 200 that every response starts with.</summary>
    private sealed class StatusTrackingFeature(IHttpResponseFeature response) : ResponseFeatureWrapper(response)
    {
        public bool StatusIsSet { get; private set; }

        public override int StatusCode
        {
            get => base.StatusCode;
            set
            {
                base.StatusCode = value;
                StatusIsSet = true;
            }
        }
    }
}
