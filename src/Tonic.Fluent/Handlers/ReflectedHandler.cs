using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Handlers;

/// <summary>A delegate or a controller's method with any signature, bound as minimal APIs bind.</summary>
[RequiresUnreferencedCode(Needs)]
[RequiresDynamicCode(Needs)]
internal sealed class ReflectedHandler(MethodInfo method, Delegate? function) : Handler
{
    public const string Needs =
        "Binding a handler's parameters needs reflection. Take a RestContext and return an IResult, or implement IController.";

    private Func<object?, EndpointFilterInvocationContext, ValueTask<object?>>? _invoke;

    public override MethodInfo Method => method;

    public override Type ValueType { get; } = Returns.ValueTypeOf(method.ReturnType);

    public override IEnumerable<string> TextParameters(IServiceProvider services, string httpMethod) =>
        PlatformBinder.Infer(method, new(services, httpMethod, [], [])).OfType<IParameterBindingMetadata>()
            .Where(parameter => parameter.HasTryParse && !parameter.ParameterInfo.ParameterType.IsArray)
            .Where(parameter => !HasSource(parameter.ParameterInfo))
            .Select(parameter => parameter.Name);

    public override void Describe(EndpointBuilder endpoint, BindingSite site) => PlatformBinder.Infer(method, site, endpoint);

    public override Binder CreateBinder(BindingSite site) => new PlatformBinder(method, site).BindAsync;

    public override Func<HttpContext, Variant, Task>? CreateDirect(BindingSite site, Func<HttpContext, Variant, Task> general) =>
        PlatformBinder.BodyWithNodes(site.Metadata, site.Services) is null ? DirectCall.Compile(this, site, general) : null;

    public override ValueTask<object?> InvokeAsync(object? controller, EndpointFilterInvocationContext invocation) =>
        (_invoke ??= CompileInvoker())(controller, invocation);

    /// <summary>An expression that calls the handler, of type <c>ValueTask&lt;object?&gt;</c>.</summary>
    public Expression Call(Expression controller, IEnumerable<Expression> arguments) => Returns.Adapt(
        function is not null ? Expression.Invoke(Expression.Constant(function), arguments)
        : Expression.Call(method.IsStatic ? null : Expression.Convert(controller, method.DeclaringType!), method, arguments));

    private Func<object?, EndpointFilterInvocationContext, ValueTask<object?>> CompileInvoker()
    {
        var controller = Expression.Parameter(typeof(object));
        var invocation = Expression.Parameter(typeof(EndpointFilterInvocationContext));
        var arguments = method.GetParameters().Select(parameter => Expression.Call(
            invocation,
            nameof(EndpointFilterInvocationContext.GetArgument),
            [parameter.ParameterType],
            Expression.Constant(parameter.Position)));
        return Expression.Lambda<Func<object?, EndpointFilterInvocationContext, ValueTask<object?>>>(
            Call(controller, arguments), controller, invocation).Compile();
    }
}
