using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.ResponseAnalysis;

/// <summary>Finds the code of a compilation's members. All its handlers share one, since they call the same helpers.</summary>
internal sealed class MemberBodyCache(Compilation compilation)
{
    private static readonly ConditionalWeakTable<Compilation, MemberBodyCache> ByCompilation = new();

    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = new();
    private readonly ConcurrentDictionary<IOperation, MethodExitPoints> _bodies = new();
    private readonly ConcurrentDictionary<IOperation, VariableUsageIndex> _variables = new();

    public static MemberBodyCache Of(Compilation compilation) => ByCompilation.GetValue(compilation, static key => new(key));

    public void Reuse(SemanticModel model) => _models.TryAdd(model.SyntaxTree, model);

    /// <summary>Null if it has none, or is in another project.</summary>
    public MethodExitPoints? BodyOf(IMethodSymbol method, CancellationToken cancellation)
    {
        var code = DeclarationsOf(method.OriginalDefinition.PartialImplementationPart ?? method, cancellation)
            .Select(declaration => OperationOf(declaration, cancellation))
            .FirstOrDefault(HasStatements);
        return code is null ? null : _bodies.GetOrAdd(code, static key => new(key));
    }

    /// <summary>The value that a field or a property is declared with, unless a constructor gives it another.</summary>
    public IOperation? OnlyValueOf(ISymbol member, CancellationToken cancellation)
    {
        var parts = DeclarationsOf(member, cancellation).SelectMany(declaration => declaration.ChildNodes());
        var clause = parts.OfType<EqualsValueClauseSyntax>().FirstOrDefault();
        if (clause is null || IsSetByConstructor(member.OriginalDefinition, cancellation))
        {
            return null;
        }

        return (OperationOf(clause, cancellation) as ISymbolInitializerOperation)?.Value;
    }

    /// <summary>The constructor that this one calls first.</summary>
    public IInvocationOperation? ChainedCallOf(IMethodSymbol constructor, CancellationToken cancellation)
    {
        var call = DeclarationsOf(constructor, cancellation).Select(ChainedCallIn).FirstOrDefault();
        return call is null ? null : OperationOf(call, cancellation) as IInvocationOperation;
    }

    /// <summary>Those of the whole member that holds this expression, since a lambda sees the variables around it.</summary>
    public VariableUsageIndex VariablesAround(IOperation expression)
    {
        var member = expression;
        while (member.Parent is not null)
        {
            member = member.Parent;
        }

        return _variables.GetOrAdd(member, static key => new(key));
    }

    private static bool HasStatements(IOperation? code) =>
        code is IAnonymousFunctionOperation or ILocalFunctionOperation or IMethodBodyBaseOperation or IBlockOperation;

    private static SyntaxNode? ChainedCallIn(SyntaxNode constructor) => constructor switch
    {
        ConstructorDeclarationSyntax ordinary => ordinary.Initializer,
        TypeDeclarationSyntax primary => primary.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>().FirstOrDefault(),
        _ => null,
    };

    private bool IsSetByConstructor(ISymbol member, CancellationToken cancellation) => member.ContainingType.Constructors
        .SelectMany(constructor => BodyOf(constructor, cancellation)?.Function.Descendants() ?? [])
        .OfType<IMemberReferenceOperation>()
        .Where(use => SymbolEqualityComparer.Default.Equals(use.Member.OriginalDefinition, member))
        .Any(VariableUsageIndex.IsWrittenThrough);

    // An editor has the source of referenced projects too, but a build does not, and the two must agree.
    private IEnumerable<SyntaxNode> DeclarationsOf(ISymbol symbol, CancellationToken cancellation) =>
        symbol.OriginalDefinition.DeclaringSyntaxReferences
            .Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree))
            .Select(reference => reference.GetSyntax(cancellation));

    private IOperation? OperationOf(SyntaxNode node, CancellationToken cancellation) =>
        _models.GetOrAdd(node.SyntaxTree, tree => compilation.GetSemanticModel(tree)).GetOperation(node, cancellation);
}
