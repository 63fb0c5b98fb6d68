using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Model;
using static System.Linq.Expressions.Expression;

namespace Tonic.Fluent.Handlers;

/// <summary>
/// Compiles the commonest signatures to one method that allocates nothing but the arguments. It only ever takes a request that is in
/// perfect order: at any doubt the general path gets the request untouched, so errors and defaults have one home.
/// </summary>
[RequiresUnreferencedCode(ReflectedHandler.Needs)]
[RequiresDynamicCode(ReflectedHandler.Needs)]
internal sealed class DirectCall(BindingSite site)
{
    private static readonly Type[] RouteTypes = [typeof(string), typeof(int), typeof(long), typeof(Guid)];

    private readonly ParameterExpression _http = Parameter(typeof(HttpContext));
    private readonly List<ParameterExpression> _variables = [];
    private Expression _routeIsBound = Constant(true);
    private Expression _bodyIsBound = Constant(true);

    /// <summary>Null if the signature has a parameter that only the general path can bind.</summary>
    public static Func<HttpContext, Variant, Task>? Compile(
        ReflectedHandler handler, BindingSite site, Func<HttpContext, Variant, Task> general)
    {
        var call = new DirectCall(site);
        var arguments = Array.ConvertAll(handler.Method.GetParameters(), call.Bind);
        if (arguments.Contains(null))
        {
            return null;
        }

        var (http, variant) = (call._http, Parameter(typeof(Variant)));
        var controller = handler.Controller is null
            ? (Expression)Constant(null)
            : Invoke(Constant(handler.Controller.FactoryIn(site.Services)), http);
        var returned = handler.Call(controller, arguments!);
        var reply = Call(typeof(DirectArguments), nameof(DirectArguments.ReplyAsync), [], http, variant, returned);

        // The body is last, because taking it cannot be undone.
        var body = Condition(AndAlso(call._routeIsBound, call._bodyIsBound), reply, Invoke(Constant(general), http, variant));
        return Lambda<Func<HttpContext, Variant, Task>>(Block(call._variables, body), http, variant).Compile();
    }

    private Expression? Bind(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        if (Handler.HasSource(parameter))
        {
            return null;
        }

        if (RouteTypes.Contains(type)
            && Array.Find(site.RouteNames, name => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)) is { } name)
        {
            var value = NewVariable(type);
            var parse = Call(typeof(DirectArguments), nameof(DirectArguments.TryRoute), [type], _http, Constant(name), value);
            _routeIsBound = AndAlso(_routeIsBound, parse);
            return value;
        }

        return type == typeof(HttpContext) ? _http
            : type == typeof(HttpRequest) ? Property(_http, nameof(HttpContext.Request))
            : type == typeof(HttpResponse) ? Property(_http, nameof(HttpContext.Response))
            : type == typeof(CancellationToken) ? Property(_http, nameof(HttpContext.RequestAborted))
            : type == typeof(RestContext) ? Call(typeof(RestContext), nameof(RestContext.Of), [], _http)
            : site.Metadata.OfType<IParameterBindingMetadata>().FirstOrDefault(known => known.ParameterInfo == parameter)
                is { HasTryParse: false, HasBindAsync: false } binding ? BindServiceOrBody(type, binding.IsOptional)
            : null;
    }

    private Expression? BindServiceOrBody(Type type, bool isOptional)
    {
        if (type.Namespace?.StartsWith("System.", StringComparison.Ordinal) == true && !type.IsGenericType)
        {
            // Minimal APIs bind some of these in their own way, such as ClaimsPrincipal and Stream.
            return null;
        }

        if (site.Services.GetService<IServiceProviderIsService>()?.IsService(type) == true)
        {
            return isOptional ? null : Call(
                typeof(ServiceProviderServiceExtensions),
                nameof(ServiceProviderServiceExtensions.GetRequiredService),
                [type],
                Property(_http, nameof(HttpContext.RequestServices)));
        }

        if (Handler.JsonBodyIn(site.Metadata) != type)
        {
            return null;
        }

        var value = NewVariable(type);
        var contract = Constant(JsonFormatter.OptionsOf(site.Services).GetTypeInfo(type));
        _bodyIsBound = Call(typeof(DirectArguments), nameof(DirectArguments.TryJson), [type], _http, contract, value);
        return value;
    }

    private ParameterExpression NewVariable(Type type)
    {
        _variables.Add(Variable(type));
        return _variables[^1];
    }
}
