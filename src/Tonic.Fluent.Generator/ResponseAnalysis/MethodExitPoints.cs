using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>The places in a function's code where it can end.</summary>
internal sealed class MethodExitPoints
{
    private readonly List<IOperation> _returned = [];
    private readonly List<IOperation> _throwsAndCalls = [];

    public MethodExitPoints(IOperation function)
    {
        Function = function;
        var outermost = function.ChildOperations.Reverse().Select(child => (child, false));
        var pending = new Stack<(IOperation Operation, bool IsInLambda)>(outermost);
        while (pending.Count > 0)
        {
            var (operation, isInLambda) = pending.Pop();

            // A local function counts where it is called. A lambda's throws count at once, as it is usually a callback that runs now.
            if (operation is ILocalFunctionOperation or INameOfOperation)
            {
                continue;
            }

            Note(operation, isInLambda);
            foreach (var child in operation.ChildOperations.Reverse())
            {
                pending.Push((child, isInLambda || operation is IAnonymousFunctionOperation));
            }
        }
    }

    public IOperation Function { get; }

    /// <summary>The expressions of its own <c>return</c>s.</summary>
    public IReadOnlyList<IOperation> Returned => _returned;

    public IReadOnlyList<IOperation> ThrowsAndCalls => _throwsAndCalls;

    private void Note(IOperation operation, bool isInLambda)
    {
        if (!isInLambda && operation is IReturnOperation { Kind: OperationKind.Return, ReturnedValue: { } value })
        {
            _returned.Add(value);
        }
        else if (operation is IThrowOperation or IInvocationOperation or IObjectCreationOperation or IPropertyReferenceOperation)
        {
            _throwsAndCalls.Add(operation);
        }
    }
}
