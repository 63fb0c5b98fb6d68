using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.Responses;

/// <summary>
/// Follows an expression back through branches, tasks, variables and the project's own helpers, to the expressions that its value can
/// come from. One that it cannot follow is its own origin.
/// </summary>
internal sealed class OriginTracer
{
    /// <summary>Helpers that each call the next several times would otherwise take exponential time.</summary>
    private const int MaxSteps = 1000;

    private readonly SourceIndex _source;
    private readonly bool _stopsAtPlainValues;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<(IOperation Assigned, CallFrame Frame)> _assignmentsInProgress = [];
    private int _steps;

    private OriginTracer(SourceIndex source, bool stopsAtPlainValues, CancellationToken cancellation)
    {
        _source = source;
        _stopsAtPlainValues = stopsAtPlainValues;
        _cancellation = cancellation;
    }

    /// <summary>Stops where a type says all that there is to know, so that a <c>Pet</c> is not taken for its <c>Dog</c>.</summary>
    public static List<Origin> TraceToPlainValues(
        IOperation expression, CallFrame frame, SourceIndex source, CancellationToken cancellation) =>
        new OriginTracer(source, stopsAtPlainValues: true, cancellation).Trace(expression, frame);

    public static List<Origin> TraceFully(IOperation expression, CallFrame frame, SourceIndex source, CancellationToken cancellation) =>
        new OriginTracer(source, stopsAtPlainValues: false, cancellation).Trace(expression, frame);

    /// <summary>Each constant that it can be, <see cref="Outcome.ComputedStatus"/> for anything else, and null for null.</summary>
    public static List<int?> StatusesOf(IOperation expression, CallFrame frame, SourceIndex source, CancellationToken cancellation) =>
        [.. TraceFully(expression, frame, source, cancellation).Select(StatusOf).Distinct()];

    private static int? StatusOf(Origin origin) =>
        origin.Expression is null ? null : origin.Expression.ConstantValue.Value as int? ?? Outcome.ComputedStatus;

    private static List<Origin> WithoutNull(List<Origin> origins) => origins.FindAll(origin => !origin.IsNull);

    private List<Origin> Trace(IOperation expression, CallFrame frame)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (Nullness.IsNullLiteral(expression))
        {
            return [new(null, frame)];
        }

        if (expression is IThrowOperation or IConversionOperation { Operand: IThrowOperation })
        {
            return [];
        }

        var itself = new Origin(expression, frame);
        var isPlain = _stopsAtPlainValues && expression.Type is { } type && KnownTypes.IsPlainValue(type);
        var isFinal = isPlain || expression.ConstantValue.HasValue;
        var origins = isFinal ? null : TakeStep(expression, frame);
        if (origins is null)
        {
            return MayBeNull(itself, isPlain) ? [itself, new(null, frame)] : [itself];
        }

        var isNullRuledOut = origins.Exists(origin => origin.IsNull) && NullStateOf(expression) == NullableFlowState.NotNull;
        return isNullRuledOut ? WithoutNull(origins) : origins;
    }

    /// <summary>Where nullable reference types are off, only looking further can find a null.</summary>
    private bool MayBeNull(Origin origin, bool canLookFurther)
    {
        // The compiler allows for null in a type parameter, even where it stands for a number.
        if (origin.Type is { IsValueType: true } type && !Symbols.IsNullableValue(type))
        {
            return false;
        }

        var state = NullStateOf(origin.Expression!);
        if (state == NullableFlowState.None && canLookFurther)
        {
            return TraceFully(origin.Expression!, origin.Frame, _source, _cancellation).Exists(further => further.IsNull);
        }

        return state == NullableFlowState.MaybeNull;
    }

    /// <summary>Where the compiler does not say, a local that is tested for null is taken to be used only if it is not.</summary>
    private NullableFlowState NullStateOf(IOperation expression)
    {
        var state = Nullness.Of(expression, _cancellation);
        if (state == NullableFlowState.None && expression is ILocalReferenceOperation reference)
        {
            return _source.VariablesAround(reference).IsTestedForNull(reference.Local) ? NullableFlowState.NotNull : state;
        }

        return state;
    }

    private List<Origin>? TakeStep(IOperation expression, CallFrame frame)
    {
        _steps++;
        return _steps > MaxSteps ? null : Follow(expression, frame);
    }

    /// <summary>Null if there is no way further.</summary>
    private List<Origin>? Follow(IOperation expression, CallFrame frame) => expression switch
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
        IObjectCreationOperation { Type: { } type, Arguments.Length: 1 } task when Symbols.IsTask(type) =>
            Trace(task.Arguments[0].Value, frame),
        IInvocationOperation call => FollowCall(call, frame),
        _ => null,
    };

    private List<Origin> TraceAll(IEnumerable<IOperation> expressions, CallFrame frame) =>
        [.. expressions.SelectMany(expression => Trace(expression, frame))];

    /// <summary>An app's own operator can make anything of its operand. That of <c>Results&lt;A, B&gt;</c> only wraps it.</summary>
    private List<Origin>? FollowConversion(IConversionOperation conversion, CallFrame frame)
    {
        var onlyWraps = conversion.OperatorMethod is null || KnownTypes.IsResultUnion(conversion.OperatorMethod.ContainingType);
        return onlyWraps && !conversion.IsTryCast ? Trace(conversion.Operand, frame) : null;
    }

    private List<Origin>? FollowCall(IInvocationOperation call, CallFrame frame)
    {
        var method = call.TargetMethod;
        if (Symbols.IsTask(method.ContainingType))
        {
            return method.Name switch
            {
                "FromResult" => Trace(call.Arguments[0].Value, frame),
                "ConfigureAwait" or "AsTask" or "WaitAsync" => Trace(call.Instance!, frame),
                _ => null,
            };
        }

        // WithETag and its like give a copy of their receiver. The call is an origin too, for what it adds.
        if (call.Instance is { } receiver && KnownTypes.IsRestResult(method.ContainingType) && KnownTypes.IsRestResult(method.ReturnType))
        {
            return [.. Trace(receiver, frame), new(call, frame)];
        }

        return KnownTypes.IsResultFactory(method.ContainingType) ? null : FollowHelper(method, call.Arguments, frame);
    }

    private List<Origin>? FollowHelper(IMethodSymbol helper, ImmutableArray<IArgumentOperation> arguments, CallFrame frame)
    {
        // A call to itself is followed once, for its own arguments. After that it returns what the other branches do.
        if (frame.TimesInside(helper) > 1)
        {
            return [];
        }

        if (frame.IsTooDeep || Symbols.CanBeOverridden(helper) || _source.BodyOf(helper, _cancellation) is not { } body)
        {
            return null;
        }

        return TraceAll(body.Returned, frame.Enter(helper, arguments));
    }

    private List<Origin>? FollowInitializer(ISymbol member, CallFrame frame) =>
        !Symbols.CanBeOverridden(member) && _source.OnlyValueOf(member, _cancellation) is { } value ? FollowAssigned([value], frame) : null;

    private List<Origin>? FollowLocal(ILocalReferenceOperation reference, CallFrame frame)
    {
        var values = _source.VariablesAround(reference).ValuesOf(reference.Local);
        return values.Count == 0 ? null : FollowAssigned(values, frame);
    }

    private List<Origin>? FollowParameter(IParameterReferenceOperation reference, CallFrame frame)
    {
        if (frame.ArgumentFor(reference.Parameter) is not { Expression: { } given } argument
            || FollowAssigned(_source.VariablesAround(reference).ValuesOf(reference.Parameter), frame) is not { } assigned)
        {
            return null;
        }

        return [.. Trace(given, argument.Frame), .. assigned];
    }

    private List<Origin>? FollowAssigned(IReadOnlyList<IOperation?> values, CallFrame frame)
    {
        if (values.Contains(null))
        {
            return null;
        }

        // In "result = result.WithLink(…)" the value leads back to itself.
        var fresh = values.OfType<IOperation>().Where(value => !_assignmentsInProgress.Contains((value, frame))).ToList();
        fresh.ForEach(value => _assignmentsInProgress.Add((value, frame)));
        var origins = TraceAll(fresh, frame);
        fresh.ForEach(value => _assignmentsInProgress.Remove((value, frame)));
        return origins;
    }
}
