using Microsoft.CodeAnalysis;
using Tonic.Fluent.Generator.Output;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>Closes the library's generic methods for the types of one signature, since a native app cannot do that as it runs.</summary>
internal sealed class GenericRegistrationWriter(TrimSafetyTracker trimSafety)
{
    private const string Http = "Microsoft.AspNetCore.Http";

    private readonly List<string> _statements = [];

    public IEnumerable<string> Statements => _statements.Distinct();

    public void Add(IParameterSymbol parameter)
    {
        AddParameterType(parameter.Type);
        if (SymbolFacts.HasAttribute(parameter, $"{Http}.AsParametersAttribute"))
        {
            foreach (var property in SymbolFacts.PropertiesOf(parameter.Type))
            {
                AddParameterType(property.Type);
            }
        }
    }

    public void AddResult(ITypeSymbol type) => AddIfImplemented(type, "IEndpointMetadataProvider", "AddEndpointMetadataProvider");

    private void AddParameterType(ITypeSymbol declared)
    {
        // The library binds its own types without these.
        var type = SymbolFacts.WithoutNullable(declared);
        if (SymbolFacts.IsFromTonic(type))
        {
            return;
        }

        AddResult(type);
        AddIfImplemented(type, "IEndpointParameterMetadataProvider", "AddParameterMetadataProvider");
        if (type.TypeKind == TypeKind.Class && type.AllInterfaces.Any(each => BindsAs(each, type)))
        {
            Add("AddBindable", type);
            return;
        }

        var binders = SymbolFacts.WithBases(type).Concat(type.AllInterfaces).SelectMany(owner => owner.GetMembers("BindAsync"));
        foreach (var binder in binders.OfType<IMethodSymbol>().Where(method => method is { IsStatic: true, IsGenericMethod: false }))
        {
            if (SymbolFacts.ResultOfTask(binder.ReturnType) is { } result)
            {
                Add("AddBindResult", result);
            }
        }
    }

    private static bool BindsAs(INamedTypeSymbol candidate, ITypeSymbol type) =>
        SymbolFacts.Is(candidate, $"{Http}.IBindableFromHttpContext`1")
        && SymbolEqualityComparer.Default.Equals(candidate.TypeArguments[0], type);

    private void AddIfImplemented(ITypeSymbol type, string provider, string method)
    {
        if (SymbolFacts.Implements(type, $"{Http}.Metadata.{provider}"))
        {
            Add(method, type);
        }
    }

    private void Add(string method, ITypeSymbol type)
    {
        if (!type.IsRefLikeType && trimSafety.TryRequire(type))
        {
            _statements.Add($"{GlueFileWriter.Glue}.{method}<{TypeNameWriter.Of(type)}>();");
        }
    }
}
