using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Binding.Sources;
using Tonic.Fluent.Binding.Validation;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding;

/// <summary>Fills the arguments of a call from its request, and finds every fault in them.</summary>
internal sealed class ArgumentBinder
{
    private readonly AwaitedBinder[] _awaited;
    private readonly ImmediateBinder[] _immediate;
    private readonly MembersBinder[] _groups;
    private readonly ArgumentValidator? _validator;
    private readonly bool _readsForm;

    public ArgumentBinder(
        IReadOnlyList<HandlerParameter> parameters, ArgumentValidator? validator, IServiceProvider services, IEnumerable<object> metadata)
    {
        // Each value has a slot: the parameters first, then the members of [AsParameters] types.
        List<HandlerParameter> slots = [.. parameters];
        List<MembersBinder> groups = [];
        for (var slot = 0; slot < parameters.Count; slot++)
        {
            if (parameters[slot].Source == ParameterSource.Members)
            {
                groups.Add(new(parameters[slot], slot, firstMemberSlot: slots.Count));
                slots.AddRange(parameters[slot].Members);
            }
        }

        var factory = new ParameterBinderFactory(services, metadata, isValidated: validator is not null);
        var binders = slots.Select(parameter => validator is null ? parameter : HeedingRequired(parameter)).Select(factory.Create).ToList();

        // A BindAsync comes before the body is read, so that it sees the request as it came.
        _awaited = [.. binders.OfType<AwaitedBinder>().OrderBy(binder => binder.Parameter.Source != ParameterSource.BindAsync)];
        _immediate = [.. binders.OfType<ImmediateBinder>()];
        _groups = [.. groups];
        _validator = validator;
        _readsForm = slots.Exists(parameter => parameter.IsFromForm);
        SlotCount = slots.Count;
    }

    /// <summary>How many values a call needs room for.</summary>
    public int SlotCount { get; }

    /// <summary>Null if the request is in order. Content that cannot be read at all throws a <see cref="RestException"/>.</summary>
    public ValueTask<InputFaults?> BindAsync(RouteCall call)
    {
        InputFaults? contentFaults = null;
        for (var i = 0; i < _awaited.Length; i++)
        {
            var reading = _awaited[i].ReadAsync(call.HttpContext);
            if (!reading.IsCompletedSuccessfully)
            {
                return ResumeAsync(call, i, reading, contentFaults);
            }

            _awaited[i].Store(reading.Result, call.Values, ref contentFaults);
        }

        return _readsForm ? FinishWithFormAsync(call, contentFaults) : FinishAsync(call, form: null, contentFaults);
    }

    /// <summary>Validation would see the default in place of an absent value, and find nothing wrong.</summary>
    private static HandlerParameter HeedingRequired(HandlerParameter parameter)
    {
        var hasFallback = parameter.HasInitializer || parameter.Info is { HasDefaultValue: true, DefaultValue: not null };
        return hasFallback && parameter.Info.IsDefined(typeof(RequiredAttribute), inherit: true) ? parameter with { IsOptional = false } : parameter;
    }

    /// <summary>The same steps as <see cref="BindAsync"/>, from the first one that had to wait.</summary>
    private async ValueTask<InputFaults?> ResumeAsync(
        RouteCall call, int waiting, ValueTask<BindingResult> reading, InputFaults? contentFaults)
    {
        _awaited[waiting].Store(await reading, call.Values, ref contentFaults);
        for (var i = waiting + 1; i < _awaited.Length; i++)
        {
            _awaited[i].Store(await _awaited[i].ReadAsync(call.HttpContext), call.Values, ref contentFaults);
        }

        return await (_readsForm ? FinishWithFormAsync(call, contentFaults) : FinishAsync(call, form: null, contentFaults));
    }

    private async ValueTask<InputFaults?> FinishWithFormAsync(RouteCall call, InputFaults? contentFaults) =>
        await FinishAsync(call, await FormContentReader.ReadAsync(call.HttpContext), contentFaults);

    private ValueTask<InputFaults?> FinishAsync(RouteCall call, IFormCollection? form, InputFaults? contentFaults)
    {
        InputFaults? faults = null;
        foreach (var binder in _immediate)
        {
            binder.Store(binder.Read(call, form), call.Values, ref faults);
        }

        // The content is read first and listed last, as it stands in the request.
        if (contentFaults is not null)
        {
            faults ??= new();
            faults.AddNew(contentFaults.Found);
        }

        foreach (var group in _groups)
        {
            group.Build(call.Values, isPartial: faults is not null);
        }

        return _validator is null ? new(faults) : _validator.ValidateAsync(call.HttpContext, call.Values, faults);
    }
}
