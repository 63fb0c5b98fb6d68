using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.Responses;

/// <summary>Every value that one member's code gives to each of its locals and parameters, in whatever order.</summary>
internal sealed class Assignments
{
    private readonly Dictionary<ISymbol, List<IOperation?>> _values = new(SymbolEqualityComparer.Default);

    public Assignments(IOperation member)
    {
        foreach (var operation in member.Descendants())
        {
            Note(operation);
        }
    }

    /// <summary>A null stands for a value that has no expression, such as that of an <c>out</c> argument or a loop's variable.</summary>
    public IReadOnlyList<IOperation?> To(ISymbol variable) => _values.TryGetValue(variable, out var values) ? values : [];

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

    private static bool IsWrittenThrough(IOperation variable) => variable.Parent switch
    {
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Out or RefKind.Ref,
        IAssignmentOperation assignment => assignment.Target == variable,
        ITupleOperation tuple => IsWrittenThrough(tuple),
        IDeclarationExpressionOperation or IIncrementOrDecrementOperation => true,
        _ => false,
    };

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
                Add(variable, WholeValueOf(pattern));
                break;
            case IRecursivePatternOperation { DeclaredSymbol: { } variable } pattern:
                Add(variable, WholeValueOf(pattern));
                break;
            case ILocalReferenceOperation reference:
                NoteWrite(reference.Local, reference);
                break;
            case IParameterReferenceOperation reference:
                NoteWrite(reference.Parameter, reference);
                break;
        }
    }

    private void NoteWrite(ISymbol variable, IOperation reference)
    {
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
