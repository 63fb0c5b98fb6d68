using System.Reflection;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>A parameter of a handler that has validation rules to check.</summary>
internal sealed class ParameterWithRules(int position, HandlerParameter parameter, ValueRules rules)
{
    private readonly MethodInvoker? _unwrap = ValidationTypeClassifier.IsBody(parameter.Type) ? ValueGetterOf(parameter.Type) : null;

    public HandlerParameter Parameter => parameter;

    public ValueRules Rules => rules;

    /// <summary>Its argument or, for a <see cref="Body{T}"/>, what that holds.</summary>
    public object? ValueIn(object?[] arguments)
    {
        var argument = arguments[position];
        return argument is null || _unwrap is null ? argument : _unwrap.Invoke(argument);
    }

    private static MethodInvoker ValueGetterOf(Type body)
    {
        var value = (PropertyInfo)body.GetMemberWithSameMetadataDefinitionAs(typeof(Body<>).GetProperty(nameof(Body<>.Value))!);
        return MethodInvoker.Create(value.GetMethod!);
    }
}
