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
internal sealed class VariantPipeline(RoutePipeline route, Variant variant)
{
    private RequestDelegate? _outermost;
    private RequestDelegate? _request;
    private Responder? _responder;

    public Task RunAsync(HttpContext http) => (_outermost ?? Compose())(http);

    private RequestDelegate Compose()
    {
        _responder = new(variant, FormatterSet.Of(variant.Route!.Services));
        RequestDelegate request = BindAsync;
        RequestDelegate response = AnswerExceptionsAsync;
        foreach (var feature in variant.Route.Features.Reverse())
        {
            request = feature.AroundRequest(request, variant);
            response = feature.AroundResponse(response, variant);
        }

        // Another thread takes the last of these as the sign that all are set.
        _request = request;
        Volatile.Write(ref _outermost, response);
        return response;
    }

    private Task AnswerExceptionsAsync(HttpContext http)
    {
        try
        {
            // Set first, so that they reach a handler that writes by hand.
            VaryHeader.Add(http.Response, variant.Vary);
            if (variant.Language is not null)
            {
                http.Response.Headers.ContentLanguage = variant.Language;
            }

            var running = _request!(http);
            return running.IsCompletedSuccessfully ? running : AnswerExceptionsAsync(http, running);
        }
        catch (Exception error)
        {
            return Failures.AnswerAsync(http, variant, error);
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
            await Failures.AnswerAsync(http, variant, error);
        }
    }

    private Task BindAsync(HttpContext http)
    {
        var call = route.Bound.NewCall(http, variant);
        var binding = route.Bound.Binder.BindAsync(call);
        return binding.IsCompletedSuccessfully ? CallAsync(call, binding.Result) : CallWhenBoundAsync(call, binding);
    }

    private async Task CallWhenBoundAsync(RouteCall call, ValueTask<InputFaults?> binding) => await CallAsync(call, await binding);

    private Task CallAsync(RouteCall call, InputFaults? faults)
    {
        if (faults is not null)
        {
            return new InvalidInputResult(faults.Found).AnswerAsync(call.HttpContext, variant);
        }

        var returned = route.CallAsync(call);
        return returned.IsCompletedSuccessfully
            ? _responder!.SendAsync(call.HttpContext, returned.Result)
            : SendWhenReturnedAsync(call.HttpContext, returned);
    }

    private async Task SendWhenReturnedAsync(HttpContext http, ValueTask<object?> returned) =>
        await _responder!.SendAsync(http, await returned);
}
