using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>Reports each <c>RestException</c> that can leave a handler, from its own code or from what it calls in the project.</summary>
internal sealed class ThrowReader(MemberBodyCache bodies, CancellationToken cancellation)
{
    private const string RestException = "global::Tonic.Fluent.RestException";

    /// <summary>For one handler. Each is cheap, since a function's calls are listed once for the whole compilation.</summary>
    private const int MaxCalls = 2000;

    private readonly Dictionary<MethodExitPoints, (List<Thrown> Thrown, int Depth)> _known = [];
    private readonly HashSet<MethodExitPoints> _recursive = [];
    private int _calls;

    public IEnumerable<ReturnOrThrow> Read(MethodExitPoints body, CallFrame frame) =>
        Escaping(body, frame).Select(thrown => new ReturnOrThrow(RestException, Status: thrown.Status));

    /// <summary>What such a function throws can differ from call to call.</summary>
    private static bool MayTakeStatus(IMethodSymbol method) => method.MethodKind == MethodKind.LocalFunction || method.Parameters.Any(
        parameter => SymbolFacts.WithoutNullable(parameter.Type)
            is { SpecialType: SpecialType.System_Int32 } or { Name: "HttpStatusCode" });

    /// <summary>Such a function may throw a <c>RestException</c> in one call and none in another.</summary>
    private static bool TakesException(IMethodSymbol method) =>
        method.Parameters.Any(parameter => parameter.Type.Name.EndsWith("Exception", StringComparison.Ordinal));

    private static bool IsCaught(Thrown thrown, IOperation place, MethodExitPoints body)
    {
        for (var inner = place; inner != body.Function && inner.Parent is not null; inner = inner.Parent)
        {
            if (inner.Parent is ITryOperation attempt && attempt.Body == inner && Swallows(attempt, thrown.Type))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A clause with a filter may let the exception pass, and so may one that throws it again.</summary>
    private static bool Swallows(ITryOperation attempt, ITypeSymbol exception)
    {
        var clause = attempt.Catches.FirstOrDefault(each => Catches(each, exception));
        return clause is not null && !clause.Handler.Descendants().OfType<IThrowOperation>().Any(again => IsRethrow(again.Exception));
    }

    private static bool IsRethrow(IOperation? exception) =>
        exception is null or ILocalReferenceOperation or IConversionOperation { Operand: ILocalReferenceOperation };

    private static bool Catches(ICatchClauseOperation clause, ITypeSymbol exception) =>
        clause.Filter is null && SymbolFacts.WithBases(exception).Contains(clause.ExceptionType, SymbolEqualityComparer.Default);

    private List<Thrown> Escaping(MethodExitPoints body, CallFrame frame) =>
        [.. body.ThrowsAndCalls.SelectMany(place => ThrownAt(place, frame).Where(thrown => !IsCaught(thrown, place, body))).Distinct()];

    private IEnumerable<Thrown> ThrownAt(IOperation place, CallFrame frame) => place switch
    {
        IThrowOperation { Exception: { } exception } =>
            ValueSourceTracer.TraceFully(exception, frame, bodies, cancellation).SelectMany(Created),
        IInvocationOperation call => ThrownBy(call.TargetMethod, call.Arguments, frame),
        IObjectCreationOperation { Constructor: { } constructor } creation => ThrownBy(constructor, creation.Arguments, frame),
        IPropertyReferenceOperation { Property.GetMethod: { } getter } reference => ThrownBy(getter, reference.Arguments, frame),
        _ => [],
    };

    private List<Thrown> ThrownBy(IMethodSymbol method, ImmutableArray<IArgumentOperation> arguments, CallFrame frame)
    {
        cancellation.ThrowIfCancellationRequested();
        if (frame.IsTooDeep || bodies.BodyOf(method, cancellation) is not { } body)
        {
            return [];
        }

        if (frame.IsInside(method))
        {
            _recursive.Add(body);
            return [];
        }

        // What was read deeper down may have been cut short by the limit on depth.
        if (_known.TryGetValue(body, out var known) && known.Depth <= frame.Depth)
        {
            return known.Thrown;
        }

        _calls++;
        var thrown = _calls > MaxCalls ? [] : Escaping(body, frame.Enter(method, arguments));
        if (thrown.Count > 0 && _recursive.Contains(body))
        {
            // The functions that call back into this one were read as if it threw nothing.
            _known.Clear();
        }

        var dependsOnArguments = TakesException(method) || (thrown.Count > 0 && MayTakeStatus(method));
        if (!dependsOnArguments)
        {
            _known[body] = (thrown, frame.Depth);
        }

        return thrown;
    }

    private IEnumerable<Thrown> Created(ValueSource exception)
    {
        if (exception.Expression is not IObjectCreationOperation { Constructor: { } constructor } creation
            || !ResultTypeRecognizer.DerivesFromRestException(constructor.ContainingType))
        {
            return [];
        }

        var statuses = StatusesGiven(constructor, creation.Arguments, exception.Frame);
        return statuses.Select(status => new Thrown(constructor.ContainingType, status));
    }

    /// <summary>Follows a subclass's constructors up to the one that takes the status.</summary>
    private List<int?> StatusesGiven(IMethodSymbol constructor, ImmutableArray<IArgumentOperation> arguments, CallFrame frame)
    {
        if (ResultTypeRecognizer.IsRestException(constructor.ContainingType))
        {
            var status = arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0);
            return status is null ? [] : ValueSourceTracer.StatusesOf(status.Value, frame, bodies, cancellation);
        }

        if (frame.IsInside(constructor) || bodies.ChainedCallOf(constructor, cancellation) is not { } chained)
        {
            return [ReturnOrThrow.ComputedStatus];
        }

        return StatusesGiven(chained.TargetMethod, chained.Arguments, frame.Enter(constructor, arguments));
    }

    private sealed record Thrown(ITypeSymbol Type, int? Status);
}
