using Tonic.Fluent.Conditions;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Handlers;

/// <summary>
/// Runs a route: binding, <c>Before</c> and the app's filters, preconditions, the handler, <c>After</c>, the formatter. A stage that
/// the route does not use is left out, and code is compiled on the first request.
/// </summary>
internal sealed class Pipeline
{
    private readonly Handler _handler;
    private readonly BindingSite _site;
    private readonly RouteSettings _settings;
    private readonly EndpointFilterDelegate _filtered;
    private readonly bool _isBare;
    private Func<HttpContext, Variant, Task>? _run;
    private Handler.Binder? _bind;

    public Pipeline(
        Handler handler,
        BindingSite site,
        RouteSettings settings,
        IEnumerable<Func<EndpointFilterFactoryContext, EndpointFilterDelegate, EndpointFilterDelegate>> filters)
    {
        (_handler, _site, _settings) = (handler, site, settings);
        EndpointFilterDelegate call = CallAsync;
        var context = new EndpointFilterFactoryContext { MethodInfo = handler.Method, ApplicationServices = site.Services };
        _filtered = filters.Reverse().Aggregate(call, (next, filter) => filter(context, next));
        _isBare = ReferenceEquals(_filtered, call) && !PreconditionStage.Applies(settings) && settings.Transforms.Count == 0
            && handler.ValueType != typeof(void);
    }

    public Task RunAsync(HttpContext http, Variant variant)
    {
        try
        {
            // Set first, so that they reach a handler that writes by hand.
            VaryHeader.Add(http.Response, variant.Vary);
            if (variant.Language is not null)
            {
                http.Response.Headers.ContentLanguage = variant.Language;
            }

            var running = (_run ??= Compose())(http, variant);
            return running.IsCompletedSuccessfully ? running : AwaitAsync(http, variant, running);
        }
        catch (Exception error)
        {
            return Failures.AnswerAsync(http, variant, error);
        }
    }

    private static async Task AwaitAsync(HttpContext http, Variant variant, Task running)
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

    private Func<HttpContext, Variant, Task> Compose()
    {
        var run = (_isBare ? _handler.CreateDirect(_site, RunGeneralAsync) : null) ?? RunGeneralAsync;
        run = _settings.HashesBody ? HashStage.Around(run) : run;
        return _settings.Cache is { } rule ? CacheStage.Around(run, rule, _settings) : run;
    }

    private async Task RunGeneralAsync(HttpContext http, Variant variant)
    {
        var invocation = await (_bind ??= _handler.CreateBinder(_site))(RestContext.Of(http));
        await Reply.SendAsync(http, variant, await _filtered(invocation));
    }

    private async ValueTask<object?> CallAsync(EndpointFilterInvocationContext invocation)
    {
        var rest = RestContext.Of(invocation.HttpContext);

        // A constructor may refuse the request, and then not even a 304 may get past it.
        var controller = _handler.Controller is { } type ? rest.ControllerOf(type) : null;
        if (PreconditionStage.Applies(_settings) && await PreconditionStage.CheckAsync(rest, _settings) is { } cutShort)
        {
            return cutShort;
        }

        var returned = await ForwardResult.FollowAsync(rest, await Silence.CallAsync(_handler, controller, invocation));
        return _settings.Transforms.Count == 0 ? returned : await AfterStage.ApplyAsync(rest, _settings, returned);
    }
}
