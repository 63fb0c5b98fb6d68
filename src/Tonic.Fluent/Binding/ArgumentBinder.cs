using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Binding.Sources;
using Tonic.Fluent.Binding.Validation;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding;

/// <summary>Fills the arguments of a call from its request, and finds every fault in them.</summary>
internal sealed class ArgumentBinder
{
    private readonly AsyncParameterBinder[] _asyncBinders;
    private readonly SyncParameterBinder[] _syncBinders;
    private readonly AsParametersBinder[] _asParameters;
    private readonly ArgumentValidator? _validator;
    private readonly bool _readsForm;

    public ArgumentBinder(
        IReadOnlyList<HandlerParameter> parameters, ArgumentValidator? validator, IServiceProvider services, IEnumerable<object> metadata)
    {
        var factory = new ParameterBinderFactory(services, metadata, isValidated: validator is not null);
        List<ParameterBinder> binders = [];
        List<AsParametersBinder> asParameters = [];

        // Each value has a slot: the parameters first, then the members of [AsParameters] types.
        SlotCount = parameters.Count;
        foreach (var (slot, parameter) in parameters.Index())
        {
            if (parameter.Source != ParameterSource.Members)
            {
                binders.Add(factory.Create(parameter, slot));
                continue;
            }

            asParameters.Add(new(parameter, slot, firstMemberSlot: SlotCount));
            foreach (var member in parameter.Members)
            {
                binders.Add(factory.Create(member, SlotCount));
                SlotCount++;
            }
        }

        // A BindAsync comes before the body is read, so that it sees the request as it came.
        var asyncBinders = binders.OfType<AsyncParameterBinder>().ToList();
        var byBindAsync = asyncBinders.FindAll(binder => binder.Parameter.Source == ParameterSource.BindAsync);
        _asyncBinders = [.. byBindAsync, .. asyncBinders.Except(byBindAsync)];
        _syncBinders = [.. binders.OfType<SyncParameterBinder>()];
        _asParameters = [.. asParameters];
        _validator = validator;
        _readsForm = binders.Exists(binder => binder.Parameter.IsFromForm);
        MayWait = _asyncBinders.Length > 0 || _readsForm || validator is not null;
    }

    /// <summary>How many values a call needs room for.</summary>
    public int SlotCount { get; }

    /// <summary>False if there is no content to read and no rule to run, so that <see cref="Bind"/> will do.</summary>
    public bool MayWait { get; }

    /// <summary><see cref="BindAsync"/> without the steps that may wait.</summary>
    public InputFaultCollection? Bind(RouteInvocationContext call) => BindArrived(call, form: null, contentFaults: null);

    /// <summary>Null if the request is in order. Content that cannot be read at all throws a <see cref="RestException"/>.</summary>
    public ValueTask<InputFaultCollection?> BindAsync(RouteInvocationContext call)
    {
        InputFaultCollection? contentFaults = null;
        for (var i = 0; i < _asyncBinders.Length; i++)
        {
            var pending = _asyncBinders[i].ReadAsync(call.HttpContext);
            if (!pending.IsCompletedSuccessfully)
            {
                return ResumeAsync(call, i, pending, contentFaults);
            }

            _asyncBinders[i].Store(pending.Result, call.Values, ref contentFaults);
        }

        return _readsForm ? FinishWithFormAsync(call, contentFaults) : FinishAsync(call, form: null, contentFaults);
    }

    /// <summary>The same steps as <see cref="BindAsync"/>, from the first one that had to wait.</summary>
    private async ValueTask<InputFaultCollection?> ResumeAsync(
        RouteInvocationContext call, int waiting, ValueTask<BindingResult> pending, InputFaultCollection? contentFaults)
    {
        _asyncBinders[waiting].Store(await pending, call.Values, ref contentFaults);
        for (var i = waiting + 1; i < _asyncBinders.Length; i++)
        {
            _asyncBinders[i].Store(await _asyncBinders[i].ReadAsync(call.HttpContext), call.Values, ref contentFaults);
        }

        return await (_readsForm ? FinishWithFormAsync(call, contentFaults) : FinishAsync(call, form: null, contentFaults));
    }

    private async ValueTask<InputFaultCollection?> FinishWithFormAsync(RouteInvocationContext call, InputFaultCollection? contentFaults)
    {
        IFormCollection? form = null;
        try
        {
            form = await FormContentReader.ReadAsync(call.HttpContext);
        }
        catch (InvalidInputException unreadable)
        {
            contentFaults ??= new();
            contentFaults.AddDistinct(unreadable.Faults);
        }

        return await FinishAsync(call, form, contentFaults);
    }

    private ValueTask<InputFaultCollection?> FinishAsync(
        RouteInvocationContext call, IFormCollection? form, InputFaultCollection? contentFaults)
    {
        var faults = BindArrived(call, form, contentFaults);
        return _validator is null ? new(faults) : _validator.ValidateAsync(call.HttpContext, call.Values, faults);
    }

    /// <summary>Fills the parameters whose values are at hand by now, and lists all faults so far.</summary>
    private InputFaultCollection? BindArrived(RouteInvocationContext call, IFormCollection? form, InputFaultCollection? contentFaults)
    {
        InputFaultCollection? faults = null;
        var isFormUnreadable = _readsForm && form is null;
        foreach (var binder in _syncBinders)
        {
            // Of a form that cannot be read, no field is missing or wrong.
            if (isFormUnreadable && binder.Parameter.IsFromForm)
            {
                continue;
            }

            binder.Store(binder.Read(call, form), call.Values, ref faults);
        }

        // The content is read first and listed last, as it stands in the request.
        if (contentFaults is not null)
        {
            faults ??= new();
            faults.AddDistinct(contentFaults.Found);
        }

        foreach (var binder in _asParameters)
        {
            binder.Build(call.Values, isPartial: faults is not null);
        }

        return faults;
    }
}
