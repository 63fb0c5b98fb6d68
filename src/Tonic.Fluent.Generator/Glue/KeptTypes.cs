using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>
/// Lists what the trimmer must keep so that the library can bind and validate some parameters by reflection. Only the running app
/// knows a service from a body, so this keeps what either would need.
/// </summary>
internal sealed class KeptTypes(Reach reach)
{
    private const string Metadata = "Microsoft.AspNetCore.Http.Metadata";

    /// <summary>A generic type may hold ever larger forms of itself, so the walk needs an end.</summary>
    private const int MostNestedTypeArguments = 8;

    /// <summary>The library reads these without reflection, and their methods are many.</summary>
    private static readonly HashSet<string> Common =
        ["System.Guid", "System.Uri", "System.DateTime", "System.DateTimeOffset", "System.DateOnly", "System.TimeOnly", "System.TimeSpan"];

    private readonly HashSet<ITypeSymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ITypeSymbol> _seenInForms = new(SymbolEqualityComparer.Default);
    private readonly SortedSet<string> _statements = new(StringComparer.Ordinal);

    public IEnumerable<string> Statements => _statements;

    public static IEnumerable<IPropertySymbol> PropertiesOf(ITypeSymbol type) => Symbols.WithBases(type)
        .SelectMany(each => each.GetMembers()).OfType<IPropertySymbol>()
        .Where(property => property is { DeclaredAccessibility: Accessibility.Public, IsStatic: false, IsIndexer: false });

    public void Add(IParameterSymbol parameter) => AddMember(parameter, parameter.Type, inForm: false);

    private static int NestingOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => 1 + NestingOf(array.ElementType),
        INamedTypeSymbol { TypeArguments.IsEmpty: false } generic => 1 + generic.TypeArguments.Max(NestingOf),
        _ => 0,
    };

    private static bool ParsesOrBinds(ITypeSymbol type) =>
        Symbols.WithBases(type).Concat(type.AllInterfaces).Any(each => each.GetMembers("TryParse").Any() || each.GetMembers("BindAsync").Any());

    private static IEnumerable<ITypeSymbol> DerivedTypesOf(ITypeSymbol type) => type.GetAttributes()
        .Where(attribute => Symbols.Is(attribute.AttributeClass, "System.Text.Json.Serialization.JsonDerivedTypeAttribute"))
        .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value).OfType<ITypeSymbol>();

    private void AddMember(ISymbol member, ITypeSymbol type, bool inForm)
    {
        var isService = Symbols.HasMetadata(member, $"{Metadata}.IFromServiceMetadata")
            || Symbols.HasAttribute(member, "Microsoft.Extensions.DependencyInjection.FromKeyedServicesAttribute");
        if (!isService)
        {
            AddType(type, inForm || Symbols.HasMetadata(member, $"{Metadata}.IFromFormMetadata"));
        }
    }

    private void AddType(ITypeSymbol type, bool inForm)
    {
        var isBuiltIn = type.SpecialType is SpecialType.System_Object or (>= SpecialType.System_Boolean and <= SpecialType.System_String);
        if (isBuiltIn || type.IsRefLikeType || NestingOf(type) > MostNestedTypeArguments || !(inForm ? _seenInForms : _seen).Add(type))
        {
            return;
        }

        if (type is IArrayTypeSymbol array)
        {
            Keep("KeepType", type);
            AddType(array.ElementType, inForm);
        }
        else if (type is INamedTypeSymbol { TypeKind: not (TypeKind.Delegate or TypeKind.Error) } named)
        {
            AddNamedType(named, inForm);
        }
    }

    private void AddNamedType(INamedTypeSymbol type, bool inForm)
    {
        foreach (var argument in type.TypeArguments)
        {
            AddType(argument, inForm);
        }

        if (type.TypeKind == TypeKind.Enum || type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T)
        {
            Keep("KeepType", type);
        }
        else if (Symbols.IsTonics(type))
        {
            Keep(type.IsGenericType ? "KeepAll" : "KeepType", type);
        }
        else if (Symbols.IsFrameworks(type))
        {
            AddFrameworkType(type, inForm);
        }
        else
        {
            AddParsers(type);
            AddObject(type, inForm);
            AddCollection(type, inForm);
        }
    }

    /// <summary>The properties of these have no rules, and lead into the whole server, so only a form's are followed.</summary>
    private void AddFrameworkType(INamedTypeSymbol type, bool inForm)
    {
        if (Common.Contains(Symbols.FullNameOf(type)))
        {
            return;
        }

        AddParsers(type);
        AddCollection(type, inForm);
        if (inForm && !type.IsAbstract && !ParsesOrBinds(type) && !Collections.ContractsOf(type).Any())
        {
            AddObject(type, inForm);
        }
    }

    private void AddParsers(INamedTypeSymbol type)
    {
        if (!ParsesOrBinds(type))
        {
            return;
        }

        Keep("KeepMethods", type);
        foreach (var owner in type.AllInterfaces.Where(each => !Symbols.IsFrameworks(each) && ParsesOrBinds(each) && reach.CanName(each)))
        {
            Keep("KeepMethods", owner);
        }
    }

    private void AddObject(INamedTypeSymbol type, bool inForm)
    {
        Keep("KeepShape", type);
        foreach (var property in PropertiesOf(type).Where(property => inForm || !Symbols.IsFrameworks(property)))
        {
            AddMember(property, property.Type, inForm);
        }

        // The constructor of a service takes other services, so a parameter counts only if it stands for a property.
        var constructors = type.InstanceConstructors.Where(each => each.DeclaredAccessibility == Accessibility.Public);
        foreach (var parameter in constructors.SelectMany(constructor => constructor.Parameters))
        {
            if (inForm || PropertiesOf(type).Any(property => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)))
            {
                AddMember(parameter, parameter.Type, inForm);
            }
        }

        // A base class's constructor may have rules, and JSON may put a derived type in this one's place.
        foreach (var relative in DerivedTypesOf(type).Concat(type.BaseType is { } parent && !Symbols.IsFrameworks(parent) ? [parent] : []))
        {
            AddType(relative, inForm);
        }
    }

    private void AddCollection(INamedTypeSymbol type, bool inForm)
    {
        foreach (var contract in Collections.ContractsOf(type).Where(reach.CanName))
        {
            foreach (var item in contract.TypeArguments)
            {
                AddType(item, inForm);
            }

            if (inForm)
            {
                Keep("KeepAll", contract);
                Keep("KeepAll", type);
            }
        }

        foreach (var made in Collections.MadeFor(type, inForm, reach.Compilation))
        {
            Keep(inForm ? "KeepAll" : "KeepShape", made);
            AddType(made, inForm);
        }
    }

    private void Keep(string method, ITypeSymbol type)
    {
        if (reach.Requires(type))
        {
            _statements.Add($"{method}(typeof({TypeNames.Of(type)}));");
        }
    }
}
