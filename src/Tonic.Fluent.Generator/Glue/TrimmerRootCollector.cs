using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>
/// Lists what the trimmer must keep so that the library can bind and validate some parameters by reflection. Only the running app
/// knows a service from a body, so this keeps what either would need.
/// </summary>
internal sealed class TrimmerRootCollector(TrimSafetyTracker trimSafety)
{
    private const string Metadata = "Microsoft.AspNetCore.Http.Metadata";

    /// <summary>A generic type may hold ever larger forms of itself, so the walk needs an end.</summary>
    private const int MostNestedTypeArguments = 8;

    /// <summary>The library reads these without reflection, and their methods are many.</summary>
    private static readonly HashSet<string> Common =
        ["System.Guid", "System.Uri", "System.DateTime", "System.DateTimeOffset", "System.DateOnly", "System.TimeOnly", "System.TimeSpan"];

    private readonly Dictionary<Use, HashSet<ITypeSymbol>> _seen = [];
    private readonly SortedSet<string> _statements = new(StringComparer.Ordinal);

    /// <summary>A form is filled by reflection, collections too, and a patch copies every field.</summary>
    private enum Use
    {
        Value,
        Form,
        Patch,
    }

    public IEnumerable<string> Statements => _statements;

    public void Add(IParameterSymbol parameter) => AddMember(parameter, parameter.Type, Use.Value);

    private static int NestingOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => 1 + NestingOf(array.ElementType),
        INamedTypeSymbol { TypeArguments.IsEmpty: false } generic => 1 + generic.TypeArguments.Max(NestingOf),
        _ => 0,
    };

    private static bool ParsesOrBinds(ITypeSymbol type) =>
        SymbolFacts.WithBases(type).Concat(type.AllInterfaces)
            .Any(each => each.GetMembers("TryParse").Any() || each.GetMembers("BindAsync").Any());

    private static IEnumerable<ITypeSymbol> DerivedTypesOf(ITypeSymbol type) => type.GetAttributes()
        .Where(attribute => SymbolFacts.Is(attribute.AttributeClass, "System.Text.Json.Serialization.JsonDerivedTypeAttribute"))
        .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value).OfType<ITypeSymbol>();

    private void AddMember(ISymbol member, ITypeSymbol type, Use use)
    {
        var isService = SymbolFacts.HasMetadata(member, $"{Metadata}.IFromServiceMetadata")
            || SymbolFacts.HasAttribute(member, "Microsoft.Extensions.DependencyInjection.FromKeyedServicesAttribute");
        if (!isService)
        {
            AddType(type, SymbolFacts.HasMetadata(member, $"{Metadata}.IFromFormMetadata") ? Use.Form : use);
        }
    }

    private void AddType(ITypeSymbol type, Use use)
    {
        var isBuiltIn = type.SpecialType is SpecialType.System_Object or (>= SpecialType.System_Boolean and <= SpecialType.System_String);
        if (isBuiltIn || type.IsRefLikeType || NestingOf(type) > MostNestedTypeArguments || !IsFirstVisit(type, use))
        {
            return;
        }

        if (type is IArrayTypeSymbol array)
        {
            Keep("KeepType", type);
            AddType(array.ElementType, use);
        }
        else if (type is INamedTypeSymbol { TypeKind: not (TypeKind.Delegate or TypeKind.Error) } named)
        {
            AddNamedType(named, use);
        }
    }

    private bool IsFirstVisit(ITypeSymbol type, Use use)
    {
        if (!_seen.TryGetValue(use, out var seen))
        {
            seen = new(SymbolEqualityComparer.Default);
            _seen[use] = seen;
        }

        return seen.Add(type);
    }

    private void AddNamedType(INamedTypeSymbol type, Use use)
    {
        foreach (var argument in type.TypeArguments)
        {
            AddType(argument, SymbolFacts.Is(type, "Tonic.Fluent.MergePatch`1") ? Use.Patch : use);
        }

        if (type.TypeKind == TypeKind.Enum || SymbolFacts.IsNullableValue(type))
        {
            Keep("KeepType", type);
        }
        else if (SymbolFacts.IsFromTonic(type))
        {
            Keep(type.IsGenericType ? "KeepAll" : "KeepType", type);
        }
        else if (SymbolFacts.IsFromFramework(type))
        {
            AddFrameworkType(type, use);
        }
        else
        {
            AddParsers(type);
            AddObject(type, use);
            AddCollection(type, use);
            if (use == Use.Patch)
            {
                AddFields(type);
            }
        }
    }

    /// <summary>The properties of these have no rules, and lead into the whole server, so only a form's are followed.</summary>
    private void AddFrameworkType(INamedTypeSymbol type, Use use)
    {
        if (Common.Contains(SymbolFacts.FullNameOf(type)))
        {
            return;
        }

        AddParsers(type);
        AddCollection(type, use);
        if (use == Use.Form && !type.IsAbstract && !ParsesOrBinds(type) && !ConcreteCollectionMap.ContractsOf(type).Any())
        {
            AddObject(type, use);
        }
    }

    private void AddParsers(INamedTypeSymbol type)
    {
        if (!ParsesOrBinds(type))
        {
            return;
        }

        Keep("KeepMethods", type);
        var owners = type.AllInterfaces
            .Where(each => !SymbolFacts.IsFromFramework(each) && ParsesOrBinds(each) && trimSafety.CanName(each));
        foreach (var owner in owners)
        {
            Keep("KeepMethods", owner);
        }
    }

    private void AddObject(INamedTypeSymbol type, Use use)
    {
        Keep("KeepShape", type);
        var properties = SymbolFacts.PropertiesOf(type).ToList();
        foreach (var property in properties.Where(property => use == Use.Form || !SymbolFacts.IsFromFramework(property)))
        {
            AddMember(property, property.Type, use);
        }

        // The constructor of a service takes other services, so a parameter counts only if it stands for a property.
        var constructors = type.InstanceConstructors.Where(each => each.DeclaredAccessibility == Accessibility.Public);
        foreach (var parameter in constructors.SelectMany(constructor => constructor.Parameters))
        {
            var hasProperty = properties.Exists(property => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
            if (hasProperty || use == Use.Form)
            {
                AddMember(parameter, parameter.Type, use);
            }
        }

        // JSON may put a derived type in this one's place.
        foreach (var derived in DerivedTypesOf(type))
        {
            AddType(derived, use);
        }

        // A base class's constructor may have rules.
        if (type.BaseType is { } parent && !SymbolFacts.IsFromFramework(parent))
        {
            AddType(parent, use);
        }
    }

    private void AddFields(INamedTypeSymbol type)
    {
        Keep("KeepFields", type);
        foreach (var field in type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic && trimSafety.CanName(field.Type)))
        {
            AddType(field.Type, Use.Patch);
        }
    }

    private void AddCollection(INamedTypeSymbol type, Use use)
    {
        foreach (var contract in ConcreteCollectionMap.ContractsOf(type).Where(trimSafety.CanName))
        {
            foreach (var item in contract.TypeArguments)
            {
                AddType(item, use);
            }

            if (use == Use.Form)
            {
                Keep("KeepAll", contract);
                Keep("KeepAll", type);
            }
        }

        foreach (var made in ConcreteCollectionMap.MadeFor(type, use == Use.Form, trimSafety.Compilation))
        {
            Keep(use == Use.Form ? "KeepAll" : "KeepShape", made);
            AddType(made, use);
        }
    }

    private void Keep(string method, ITypeSymbol type)
    {
        if (trimSafety.TryRequire(type))
        {
            _statements.Add($"{method}(typeof({TypeNameWriter.Of(type)}));");
        }
    }
}
