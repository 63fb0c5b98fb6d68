using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>Reports what a handler returns: for each result how it was made, with which status and with a value of which type.</summary>
internal sealed class ReturnReader(MemberBodyCache bodies, Compilation compilation, CancellationToken cancellation)
{
    private const string StatusPair = "global::System.ValueTuple";

    private static readonly string[] StatusParameters = ["status", "statusCode"];
    private static readonly string[] ValueParameters = ["value", "error", "data", "problemDetails"];

    public List<ReturnOrThrow> Read(MethodExitPoints body, CallFrame frame)
    {
        var sources = body.Returned.SelectMany(returned => ValueSourceTracer.TraceToPlainValues(returned, frame, bodies, cancellation));
        return [.. sources.SelectMany(source => OutcomesOf(source, isNested: false))];
    }

    private static IOperation? ArgumentNamed(ImmutableArray<IArgumentOperation> arguments, params string[] names) =>
        arguments.FirstOrDefault(argument => names.Contains(argument.Parameter?.Name))?.Value;

    /// <summary>ASP.NET Core's redirects take their status as two flags.</summary>
    private static int? RedirectStatusOf(ImmutableArray<IArgumentOperation> arguments)
    {
        if (ArgumentNamed(arguments, "permanent") is not { } permanent || ArgumentNamed(arguments, "preserveMethod") is not { } preserves)
        {
            return null;
        }

        return (permanent.ConstantValue.Value, preserves.ConstantValue.Value) switch
        {
            (true, false) => 301,
            (false, false) => 302,
            (false, true) => 307,
            (true, true) => 308,
            _ => ReturnOrThrow.ComputedStatus,
        };
    }

    private string NameOf(ITypeSymbol? type) =>
        type is not null && TypeVisibilityCheck.CanName(type, compilation)
            ? TypeNameWriter.Of(SymbolFacts.WithoutNullable(type))
            : "object";

    /// <param name="source">Where a returned value comes from.</param>
    /// <param name="isNested">Whether it is the value of another result. Results in that one are not followed further.</param>
    private IEnumerable<ReturnOrThrow> OutcomesOf(ValueSource source, bool isNested)
    {
        switch (source.Expression)
        {
            case null:
                return [ReturnOrThrow.Null];
            case IInvocationOperation { TargetMethod: var method } call when ResultTypeRecognizer.IsResultFactory(method.ContainingType):
                return FromFactoryCall(new(NameOf(method.ContainingType), method.Name), call.Arguments, source.Frame, isNested);
            case IInvocationOperation { TargetMethod: var method } when ResultTypeRecognizer.IsRestResult(method.ContainingType):
                return [new(NameOf(method.ContainingType), method.Name)];
            case IObjectCreationOperation creation when ResultTypeRecognizer.IsRestResult(creation.Type):
                return FromFactoryCall(new(NameOf(creation.Type), ".ctor"), creation.Arguments, source.Frame, isNested);
            case ITupleOperation { Type: { } type } pair when ResultTypeRecognizer.IsStatusPair(type):
                var statuses = ValueSourceTracer.StatusesOf(pair.Elements[0], source.Frame, bodies, cancellation);
                return Combine(new(StatusPair), statuses, pair.Elements[1], source.Frame, isNested);
            default:
                return [new(NameOf(source.Type))];
        }
    }

    private IEnumerable<ReturnOrThrow> FromFactoryCall(
        ReturnOrThrow maker, ImmutableArray<IArgumentOperation> arguments, CallFrame frame, bool isNested)
    {
        var status = ArgumentNamed(arguments, StatusParameters);
        var statuses = status is null ? [RedirectStatusOf(arguments)] : ValueSourceTracer.StatusesOf(status, frame, bodies, cancellation);
        return Combine(maker, statuses, ArgumentNamed(arguments, ValueParameters), frame, isNested);
    }

    private IEnumerable<ReturnOrThrow> Combine(ReturnOrThrow maker, List<int?> statuses, IOperation? value, CallFrame frame, bool isNested)
    {
        var sources = value is null ? [] : ValueSourceTracer.TraceToPlainValues(value, frame, bodies, cancellation);
        var values = sources.FindAll(source => !source.IsNull);
        if (values.Count == 0)
        {
            return statuses.Select(status => maker with { Status = status });
        }

        return statuses.SelectMany(status => values.SelectMany(source => WithValue(maker with { Status = status }, source, isNested)));
    }

    /// <summary>In <c>Respond.Status(404, Respond.View&lt;T&gt;())</c> the view is what is sent, with that status.</summary>
    private IEnumerable<ReturnOrThrow> WithValue(ReturnOrThrow outcome, ValueSource value, bool isNested)
    {
        if (!isNested && outcome.Status is not null && ResultTypeRecognizer.IsRestResult(value.Type))
        {
            return OutcomesOf(value, isNested: true).Select(inner => inner with { Status = outcome.Status });
        }

        return [outcome with { ValueType = NameOf(value.Type) }];
    }
}
