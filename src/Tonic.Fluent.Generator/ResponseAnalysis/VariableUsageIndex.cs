using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>What one member's code does with its locals and parameters, in whatever order.</summary>
internal sealed class VariableUsageIndex
{
    private readonly Dictionary<ISymbol, List<IOperation?>> _values = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _testedForNull = new(SymbolEqualityComparer.Default);

    public VariableUsageIndex(IOperation member)
    {
        foreach (var operation in member.Descendants())
        {
            Note(operation);
        }
    }

    /// <summary>A null stands for a value that has no expression, such as that of an <c>out</c> argument or a loop's variable.</summary>
    public IReadOnlyList<IOperation?> ValuesOf(ISymbol variable) => _values.TryGetValue(variable, out var values) ? values : [];

    public bool IsTestedForNull(ISymbol variable) => _testedForNull.Contains(variable);

    public static bool IsWrittenThrough(IOperation variable) => variable.Parent switch
    {
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Out or RefKind.Ref,
        IAssignmentOperation assignment => assignment.Target == variable,
        ITupleOperation tuple => IsWrittenThrough(tuple),
        IDeclarationExpressionOperation or IIncrementOrDecrementOperation => true,
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation alias } => alias.Symbol.RefKind == RefKind.Ref,
        _ => false,
    };

    private static bool IsNullTest(IOperation? use) => use switch
    {
        IConversionOperation conversion => IsNullTest(conversion.Parent),
        IBinaryOperation comparison =>
            NullStateReader.IsNullLiteral(comparison.LeftOperand) || NullStateReader.IsNullLiteral(comparison.RightOperand),
        IIsPatternOperation test => test.Pattern.DescendantsAndSelf().Any(NullStateReader.IsNullLiteral),
        _ => false,
    };

    private static IOperation? ValueMatchedBy(IPatternOperation pattern) => pattern.Parent switch
    {
        IIsPatternOperation test => test.Value,
        ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } => choice.Value,
        IPatternCaseClauseOperation { Parent.Parent: ISwitchOperation choice } => choice.Value,
        INegatedPatternOperation negated => ValueMatchedBy(negated),
        _ => null,
    };

    /// <summary>A pattern that tests for another type lets only some of the values through.</summary>
    private static IOperation? WholeValueOf(IPatternOperation pattern) =>
        SymbolEqualityComparer.Default.Equals(pattern.InputType, pattern.NarrowedType) ? ValueMatchedBy(pattern) : null;

    private void Note(IOperation operation)
    {
        switch (operation)
        {
            case IVariableDeclaratorOperation declarator when declarator.GetVariableInitializer() is { } initializer:
                Add(declarator.Symbol, initializer.Value);
                break;
            case IVariableDeclaratorOperation { Parent: IForEachLoopOperation or ICatchClauseOperation } declarator:
                Add(declarator.Symbol, value: null);
                break;
            case IDeclarationPatternOperation { DeclaredSymbol: { } variable } pattern:
                NoteMatch(variable, pattern);
                break;
            case IRecursivePatternOperation { DeclaredSymbol: { } variable } pattern:
                NoteMatch(variable, pattern);
                break;
            case ILocalReferenceOperation reference:
                NoteUse(reference.Local, reference);
                break;
            case IParameterReferenceOperation reference:
                NoteUse(reference.Parameter, reference);
                break;
        }
    }

    private void NoteMatch(ISymbol variable, IPatternOperation pattern)
    {
        Add(variable, WholeValueOf(pattern));
        if (pattern is not IDeclarationPatternOperation { MatchesNull: true })
        {
            _testedForNull.Add(variable);
        }
    }

    private void NoteUse(ISymbol variable, IOperation reference)
    {
        if (IsNullTest(reference.Parent))
        {
            _testedForNull.Add(variable);
        }

        if (IsWrittenThrough(reference))
        {
            var isPlain = reference.Parent is ISimpleAssignmentOperation or ICoalesceAssignmentOperation;
            Add(variable, isPlain ? ((IAssignmentOperation)reference.Parent!).Value : null);
        }
    }

    private void Add(ISymbol variable, IOperation? value)
    {
        if (!_values.TryGetValue(variable, out var values))
        {
            values = [];
            _values.Add(variable, values);
        }

        values.Add(value);
    }
}
