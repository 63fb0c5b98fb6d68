using Tonic.Fluent.Faults;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>
/// Answers the requests for one variant of a route: it binds, calls and writes, inside the route's features. Each step looks at
/// whether the one before has finished, so that a request which never waits pays for no state machine.
/// </summary>
internal sealed class VariantRequestPipeline
{
    private readonly HandlerPipeline _pipeline;
    private readonly Variant _variant;
    private readonly ReturnValueResponder _responder;

    /// <summary>Null if no feature wraps the request, which then spares itself the call of a delegate.</summary>
    private readonly RequestDelegate? _wrapped;

    /// <summary>
    /// Whether code that has only the request may ask for the handler's <see cref="RestContext"/>: an <c>OnStatus</c>, an
    /// <c>OnException</c> or a service. Keeping it in the request is not cheap.
    /// </summary>
    private readonly bool _sharesContext;

    private VariantRequestPipeline(HandlerPipeline pipeline, Variant variant)
    {
        _pipeline = pipeline;
        _variant = variant;
        _responder = new(variant, FormatterSelector.Of(variant.Route!.Services));
        _sharesContext = !variant.Route.ErrorHandlers.ByStatus.IsEmpty || !variant.Route.ErrorHandlers.ByException.IsEmpty
            || variant.Route.Services.GetService<IHttpContextAccessor>() is not null;

        RequestDelegate bare = BindAsync;
        var wrapped = bare;
        foreach (var feature in variant.Route.Features.Reverse())
        {
            wrapped = feature.AroundRequest(wrapped, variant);
        }

        _wrapped = wrapped == bare ? null : wrapped;
    }

    public static RequestDelegate Create(HandlerPipeline pipeline, Variant variant)
    {
        RequestDelegate answer = new VariantRequestPipeline(pipeline, variant).AnswerExceptionsAsync;
        foreach (var feature in variant.Route!.Features.Reverse())
        {
            answer = feature.AroundResponse(answer, variant);
        }

        return answer;
    }

    private Task AnswerExceptionsAsync(HttpContext http)
    {
        try
        {
            // Set first, so that they reach a handler that writes by hand.
            VaryHeader.Add(http.Response, _variant.Vary);
            if (_variant.Language is not null)
            {
                http.Response.Headers.ContentLanguage = _variant.Language;
            }

            var running = _wrapped is null ? BindAsync(http) : _wrapped(http);
            return running.IsCompletedSuccessfully ? running : AnswerExceptionsAsync(http, running);
        }
        catch (Exception error)
        {
            return ExceptionResponseWriter.AnswerAsync(http, _variant, error);
        }
    }

    private async Task AnswerExceptionsAsync(HttpContext http, Task running)
    {
        try
        {
            await running;
        }
        catch (Exception error)
        {
            await ExceptionResponseWriter.AnswerAsync(http, _variant, error);
        }
    }

    private Task BindAsync(HttpContext http)
    {
        // If code has called this route's delegate by hand, the request's own context is that of another endpoint.
        var shared = _sharesContext ? RestContext.GetOrCreate(http) : null;
        var call = shared?.Variant == _variant ? _pipeline.Contexts.NewCall(shared) : _pipeline.Contexts.NewCall(http, _variant);
        var binder = _pipeline.Contexts.Binder;
        if (!binder.MayWait)
        {
            return CallAsync(call, binder.Bind(call));
        }

        var binding = binder.BindAsync(call);
        return binding.IsCompletedSuccessfully ? CallAsync(call, binding.Result) : CallWhenBoundAsync(call, binding);
    }

    private async Task CallWhenBoundAsync(RouteInvocationContext call, ValueTask<InputFaultCollection?> binding) =>
        await CallAsync(call, await binding);

    private Task CallAsync(RouteInvocationContext call, InputFaultCollection? faults)
    {
        if (faults is not null)
        {
            return new InvalidInputResult(faults.Found).AnswerAsync(call.HttpContext, _variant);
        }

        var returned = _pipeline.CallAsync(call);
        return returned.IsCompletedSuccessfully
            ? _responder.SendAsync(call.HttpContext, returned.Result)
            : SendWhenReturnedAsync(call.HttpContext, returned);
    }

    private async Task SendWhenReturnedAsync(HttpContext http, ValueTask<object?> returned) =>
        await _responder.SendAsync(http, await returned);
}
