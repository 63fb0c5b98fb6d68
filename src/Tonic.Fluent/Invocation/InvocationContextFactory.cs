using Tonic.Fluent.Binding;
using Tonic.Fluent.Binding.Validation;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Invocation;

/// <summary>
/// Makes each request's <see cref="RouteInvocationContext"/>, and holds the binder that fills it, which is made on the first request.
/// </summary>
internal sealed class InvocationContextFactory
{
    private readonly HandlerParameter[] _parameters;
    private readonly ArgumentValidator? _validator;
    private readonly IServiceProvider _services;
    private readonly IEnumerable<object> _metadata;
    private readonly int _argumentCount;
    private ArgumentBinder? _binder;

    /// <param name="handler">What is called.</param>
    /// <param name="parameters">The handler's, then those of the route's conditions.</param>
    /// <param name="services">The app's.</param>
    /// <param name="metadata">The endpoint's.</param>
    /// <exception cref="InvalidOperationException">The rules of a parameter's type cannot be known.</exception>
    public InvocationContextFactory(
        HandlerDescriptor handler, HandlerParameter[] parameters, IServiceProvider services, IEnumerable<object> metadata)
    {
        _parameters = parameters;
        _services = services;
        _metadata = metadata;
        _argumentCount = handler.Parameters.Count;
        _validator = services.GetService<ValidatorFactory>()?.For(parameters, metadata, handler.TypesAreKept);
    }

    public ArgumentBinder Binder => _binder ??= new(_parameters, _validator, _services, _metadata);

    public RouteInvocationContext NewCall(HttpContext http, Variant variant) => new(http, variant, NewValues(), _argumentCount);

    public RouteInvocationContext NewCall(RestContext rest) => new(rest.Http, rest.Variant, NewValues(), _argumentCount) { Rest = rest };

    private object?[] NewValues() => Binder.SlotCount == 0 ? [] : new object?[Binder.SlotCount];
}
