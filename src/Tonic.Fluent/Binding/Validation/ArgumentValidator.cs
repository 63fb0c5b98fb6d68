using Tonic.Fluent.Binding.Validation.Names;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>Checks the arguments of one handler.</summary>
internal sealed class ArgumentValidator(TypeRulesCache rulesCache, ParameterWithRules[] parameters)
{
    /// <summary>Adds the rules that are broken to the faults that binding found. Null if there are neither.</summary>
    /// <param name="http">The request.</param>
    /// <param name="arguments">One for each of the handler's parameters. Where binding failed it is null, or an object in part.</param>
    /// <param name="faults">Null if everything was bound.</param>
    public ValueTask<InputFaultCollection?> ValidateAsync(HttpContext http, object?[] arguments, InputFaultCollection? faults)
    {
        // Binding stops looking once the list is full, so any other value may be unbound too.
        if (faults is { IsFull: true } || (faults is null && AreSurelyValid(arguments)))
        {
            return new(faults);
        }

        return AddBrokenRulesAsync(http, arguments, faults);
    }

    private bool AreSurelyValid(object?[] arguments)
    {
        foreach (var parameter in parameters)
        {
            if (!FastValidityCheck.Passes(rulesCache, parameter.Rules, parameter.ValueIn(arguments)))
            {
                return false;
            }
        }

        return true;
    }

    private async ValueTask<InputFaultCollection?> AddBrokenRulesAsync(HttpContext http, object?[] arguments, InputFaultCollection? faults)
    {
        InputFault[] bindingFaults = faults is null ? [] : [.. faults.Found];
        foreach (var parameter in parameters)
        {
            var value = parameter.ValueIn(arguments);
            var names = new InputNameMapper(http, parameter.Parameter, value);
            var unbound = bindingFaults.Length > 0 ? new BindingFaultLookup(bindingFaults, names) : null;
            foreach (var broken in await new ObjectGraphValidator(rulesCache, http, unbound).RunAsync(parameter.Rules, value))
            {
                faults ??= new();
                faults.Add(broken.ToFault(names.NameOf(broken.Path), http.Request));
            }
        }

        return faults;
    }
}
