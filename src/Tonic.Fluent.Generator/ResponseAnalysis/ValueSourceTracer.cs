using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>
/// Follows an expression back through branches, tasks, variables and the project's own helpers, to the expressions that its value can
/// come from. One that it cannot follow is its own source.
/// </summary>
internal sealed class ValueSourceTracer
{
    /// <summary>Helpers that each call the next several times would otherwise take exponential time.</summary>
    private const int MaxSteps = 1000;

    private readonly MemberBodyCache _bodies;
    private readonly bool _stopsAtPlainValues;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<(IOperation Assigned, CallFrame Frame)> _assignmentsInProgress = [];
    private int _steps;

    private ValueSourceTracer(MemberBodyCache bodies, bool stopsAtPlainValues, CancellationToken cancellation)
    {
        _bodies = bodies;
        _stopsAtPlainValues = stopsAtPlainValues;
        _cancellation = cancellation;
    }

    /// <summary>Stops where a type says all that there is to know, so that a <c>Pet</c> is not taken for its <c>Dog</c>.</summary>
    public static List<ValueSource> TraceToPlainValues(
        IOperation expression, CallFrame frame, MemberBodyCache bodies, CancellationToken cancellation) =>
        new ValueSourceTracer(bodies, stopsAtPlainValues: true, cancellation).Trace(expression, frame);

    public static List<ValueSource> TraceFully(
        IOperation expression, CallFrame frame, MemberBodyCache bodies, CancellationToken cancellation) =>
        new ValueSourceTracer(bodies, stopsAtPlainValues: false, cancellation).Trace(expression, frame);

    /// <summary>Each constant that it can be, <see cref="ReturnOrThrow.ComputedStatus"/> for anything else, and null for null.</summary>
    public static List<int?> StatusesOf(IOperation expression, CallFrame frame, MemberBodyCache bodies, CancellationToken cancellation) =>
        [.. TraceFully(expression, frame, bodies, cancellation).Select(StatusOf).Distinct()];

    private static int? StatusOf(ValueSource source) =>
        source.Expression is null ? null : source.Expression.ConstantValue.Value as int? ?? ReturnOrThrow.ComputedStatus;

    private static List<ValueSource> WithoutNull(List<ValueSource> sources) => sources.FindAll(source => !source.IsNull);

    private List<ValueSource> Trace(IOperation expression, CallFrame frame)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (NullStateReader.IsNullLiteral(expression))
        {
            return [new(null, frame)];
        }

        if (expression is IThrowOperation or IConversionOperation { Operand: IThrowOperation })
        {
            return [];
        }

        var itself = new ValueSource(expression, frame);
        var isPlain = _stopsAtPlainValues && expression.Type is { } type && ResultTypeRecognizer.IsPlainValue(type);
        var isFinal = isPlain || expression.ConstantValue.HasValue;
        var sources = isFinal ? null : TakeStep(expression, frame);
        if (sources is null)
        {
            return MayBeNull(itself, isPlain) ? [itself, new(null, frame)] : [itself];
        }

        var isNullRuledOut = sources.Exists(source => source.IsNull) && NullStateOf(expression) == NullableFlowState.NotNull;
        return isNullRuledOut ? WithoutNull(sources) : sources;
    }

    /// <summary>Where nullable reference types are off, only looking further can find a null.</summary>
    private bool MayBeNull(ValueSource source, bool canLookFurther)
    {
        // The compiler allows for null in a type parameter, even where it stands for a number.
        if (source.Type is { IsValueType: true } type && !SymbolFacts.IsNullableValue(type))
        {
            return false;
        }

        var state = NullStateOf(source.Expression!);
        if (state == NullableFlowState.None && canLookFurther)
        {
            return TraceFully(source.Expression!, source.Frame, _bodies, _cancellation).Exists(further => further.IsNull);
        }

        return state == NullableFlowState.MaybeNull;
    }

    /// <summary>Where the compiler does not say, a local that is tested for null is taken to be used only if it is not.</summary>
    private NullableFlowState NullStateOf(IOperation expression)
    {
        var state = NullStateReader.Of(expression, _cancellation);
        if (state == NullableFlowState.None && expression is ILocalReferenceOperation reference)
        {
            return _bodies.VariablesAround(reference).IsTestedForNull(reference.Local) ? NullableFlowState.NotNull : state;
        }

        return state;
    }

    private List<ValueSource>? TakeStep(IOperation expression, CallFrame frame)
    {
        _steps++;
        return _steps > MaxSteps ? null : Follow(expression, frame);
    }

    /// <summary>Null if there is no way further.</summary>
    private List<ValueSource>? Follow(IOperation expression, CallFrame frame) => expression switch
    {
        IConversionOperation conversion => FollowConversion(conversion, frame),
        IAwaitOperation awaited => Trace(awaited.Operation, frame),
        IConditionalOperation { WhenFalse: { } otherwise } choice => TraceAll([choice.WhenTrue, otherwise], frame),
        ISwitchExpressionOperation choice => TraceAll(choice.Arms.Select(arm => arm.Value), frame),
        ICoalesceOperation choice => [.. WithoutNull(Trace(choice.Value, frame)), .. Trace(choice.WhenNull, frame)],
        ICoalesceAssignmentOperation choice => [.. WithoutNull(Trace(choice.Target, frame)), .. Trace(choice.Value, frame)],
        IConditionalAccessOperation access => [.. Trace(access.WhenNotNull, frame), new(null, frame)],
        ISimpleAssignmentOperation assignment => Trace(assignment.Value, frame),
        ILocalReferenceOperation reference => FollowLocal(reference, frame),
        IParameterReferenceOperation reference => FollowParameter(reference, frame),
        IFieldReferenceOperation { Field.IsReadOnly: true } reference => FollowInitializer(reference.Field, frame),
        IPropertyReferenceOperation { Property: { SetMethod: null, GetMethod: { } getter } } reference =>
            FollowHelper(getter, reference.Arguments, frame) ?? FollowInitializer(reference.Property, frame),
        IObjectCreationOperation { Type: { } type, Arguments.Length: 1 } task when SymbolFacts.IsTask(type) =>
            Trace(task.Arguments[0].Value, frame),
        IInvocationOperation call => FollowCall(call, frame),
        _ => null,
    };

    private List<ValueSource> TraceAll(IEnumerable<IOperation> expressions, CallFrame frame) =>
        [.. expressions.SelectMany(expression => Trace(expression, frame))];

    /// <summary>An app's own operator can make anything of its operand. That of <c>Results&lt;A, B&gt;</c> only wraps it.</summary>
    private List<ValueSource>? FollowConversion(IConversionOperation conversion, CallFrame frame)
    {
        var onlyWraps = conversion.OperatorMethod is null || ResultTypeRecognizer.IsResultUnion(conversion.OperatorMethod.ContainingType);
        return onlyWraps && !conversion.IsTryCast ? Trace(conversion.Operand, frame) : null;
    }

    private List<ValueSource>? FollowCall(IInvocationOperation call, CallFrame frame)
    {
        var method = call.TargetMethod;
        if (SymbolFacts.IsTask(method.ContainingType))
        {
            return method.Name switch
            {
                "FromResult" => Trace(call.Arguments[0].Value, frame),
                "ConfigureAwait" or "AsTask" or "WaitAsync" => Trace(call.Instance!, frame),
                _ => null,
            };
        }

        // WithETag and its like give a copy of their receiver. The call is a source too, for what it adds.
        var copiesResult = ResultTypeRecognizer.IsRestResult(method.ContainingType) && ResultTypeRecognizer.IsRestResult(method.ReturnType);
        if (copiesResult && call.Instance is { } receiver)
        {
            return [.. Trace(receiver, frame), new(call, frame)];
        }

        return ResultTypeRecognizer.IsResultFactory(method.ContainingType) ? null : FollowHelper(method, call.Arguments, frame);
    }

    private List<ValueSource>? FollowHelper(IMethodSymbol helper, ImmutableArray<IArgumentOperation> arguments, CallFrame frame)
    {
        // A call to itself is followed once, for its own arguments. After that it returns what the other branches do.
        if (frame.TimesInside(helper) > 1)
        {
            return [];
        }

        if (frame.IsTooDeep || SymbolFacts.CanBeOverridden(helper) || _bodies.BodyOf(helper, _cancellation) is not { } body)
        {
            return null;
        }

        return TraceAll(body.Returned, frame.Enter(helper, arguments));
    }

    private List<ValueSource>? FollowInitializer(ISymbol member, CallFrame frame) =>
        !SymbolFacts.CanBeOverridden(member) && _bodies.OnlyValueOf(member, _cancellation) is { } value
            ? FollowAssigned([value], frame)
            : null;

    private List<ValueSource>? FollowLocal(ILocalReferenceOperation reference, CallFrame frame)
    {
        var values = _bodies.VariablesAround(reference).ValuesOf(reference.Local);
        return values.Count == 0 ? null : FollowAssigned(values, frame);
    }

    private List<ValueSource>? FollowParameter(IParameterReferenceOperation reference, CallFrame frame)
    {
        if (frame.ArgumentFor(reference.Parameter) is not { Expression: { } given } argument
            || FollowAssigned(_bodies.VariablesAround(reference).ValuesOf(reference.Parameter), frame) is not { } assigned)
        {
            return null;
        }

        return [.. Trace(given, argument.Frame), .. assigned];
    }

    private List<ValueSource>? FollowAssigned(IReadOnlyList<IOperation?> values, CallFrame frame)
    {
        if (values.Contains(null))
        {
            return null;
        }

        // In "result = result.WithLink(…)" the value leads back to itself.
        var fresh = values.OfType<IOperation>().Where(value => !_assignmentsInProgress.Contains((value, frame))).ToList();
        fresh.ForEach(value => _assignmentsInProgress.Add((value, frame)));
        var sources = TraceAll(fresh, frame);
        fresh.ForEach(value => _assignmentsInProgress.Remove((value, frame)));
        return sources;
    }
}
