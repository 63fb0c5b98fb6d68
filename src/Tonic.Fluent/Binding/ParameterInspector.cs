using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Sources;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding;

/// <summary>
/// Decides where each parameter comes from, in the order that minimal APIs do: by its attribute, else by its type. It throws an
/// <see cref="InvalidOperationException"/> with the remedy for a signature that cannot be bound.
/// </summary>
internal sealed class ParameterInspector
{
    private readonly RouteBindingContext _binding;
    private readonly TextConverterCache _converters;
    private readonly IServiceProviderIsService? _container;
    private readonly NullabilityInfoContext _nullability = new();
    private readonly bool _infersBody;

    private ParameterInspector(RouteBindingContext binding, bool infersBody)
    {
        _binding = binding;
        _converters = TextConverterCache.Of(binding.Services);
        _container = binding.Services.GetService<IServiceProviderIsService>();
        _infersBody = infersBody;
    }

    public static HandlerParameter[] OfHandler(IEnumerable<ParameterInfo> signature, RouteBindingContext binding)
    {
        var inspector = ForHandler(binding);
        HandlerParameter[] parameters = [.. signature.Select(inspector.Inspect)];
        SignatureChecks.CheckHandler(parameters, binding, inspector._infersBody);
        return parameters;
    }

    /// <summary>A condition's parameters bind like a handler's, but never from the body.</summary>
    public static HandlerParameter[] OfCondition(IEnumerable<ParameterInfo> signature, RouteBindingContext binding)
    {
        HandlerParameter[] parameters = [.. signature.Select(new ParameterInspector(binding, infersBody: false).Inspect)];
        SignatureChecks.CheckCondition(parameters, binding);
        return parameters;
    }

    /// <summary>The parameters that a URI's unnamed groups can go to, in order.</summary>
    public static IEnumerable<string> NamesForGroups(IEnumerable<ParameterInfo> signature, RouteBindingContext binding)
    {
        var inspector = ForHandler(binding);
        return HandlerParameter.Flatten(signature.Select(inspector.Inspect))
            .Where(parameter => parameter is { Source: ParameterSource.Query, HasSourceAttribute: false })
            .Where(parameter => inspector._converters.For(parameter.Type)?.ItemType is null)
            .Select(parameter => parameter.Name);
    }

    private static ParameterInspector ForHandler(RouteBindingContext binding) =>
        new(binding, infersBody: HttpMethodRules.MayHaveContent(binding.HttpMethod));

    private static T? Find<T>(object[] attributes) => attributes.OfType<T>().FirstOrDefault();

    private static bool IsStringValues(Type type) => type == typeof(StringValues) || type == typeof(StringValues?);

    private static ParameterSource BodySourceOf(Type type)
    {
        if (HttpContextBinder.IsRawBody(type))
        {
            return ParameterSource.Context;
        }

        return BodyBinderAttribute.On(type) is { ReplacesJsonBody: true } ? ParameterSource.FormattedBody : ParameterSource.JsonBody;
    }

    private static bool IsOptional(ParameterInfo info, NullabilityInfo nullability, object[] attributes)
    {
        if (info.HasDefaultValue || Find<IFromBodyMetadata>(attributes)?.AllowEmpty == true)
        {
            return true;
        }

        // Where nullable reference types are off, any reference may be null, unless it is a required member.
        return nullability.ReadState == NullabilityState.Unknown
            ? info is not MemberParameterInfo { HasRequiredModifier: true }
            : nullability.ReadState == NullabilityState.Nullable;
    }

    private HandlerParameter Inspect(ParameterInfo info)
    {
        var name = info.Name ?? throw new InvalidOperationException(
            $"a parameter of type {info.ParameterType.Name} has no name. Write the handler as a lambda or a method.");
        if (info.ParameterType.IsByRef || info.ParameterType.IsByRefLike || info.ParameterType.IsPointer)
        {
            throw new InvalidOperationException($"{name} is passed by reference. Take an ordinary value, without ref, in or out.");
        }

        var attributes = info.GetCustomAttributes(inherit: true);
        var stated = SourceByAttribute(info, attributes);
        if (stated is null && Find<AsParametersAttribute>(attributes) is not null)
        {
            return InspectMembers(info, name);
        }

        var nullability = info is MemberParameterInfo member ? member.NullabilityIn(_nullability) : _nullability.Create(info);
        var items = nullability.ElementType ?? nullability.GenericTypeArguments.FirstOrDefault();
        var source = stated?.Source ?? SourceByType(info.ParameterType, name);
        return new(info, source, stated?.Name ?? name, IsOptional(info, nullability, attributes))
        {
            HasSourceAttribute = stated is not null,
            ItemsMayBeNull = items is not null && items.ReadState != NullabilityState.NotNull,
        };
    }

    private (ParameterSource Source, string? Name)? SourceByAttribute(ParameterInfo info, object[] attributes)
    {
        if (Find<IFromRouteMetadata>(attributes) is { } path)
        {
            return (RequireText(info, ParameterSource.Path), path.Name);
        }

        if (Find<IFromQueryMetadata>(attributes) is { } query)
        {
            return (RequireText(info, ParameterSource.Query), query.Name);
        }

        if (Find<IFromHeaderMetadata>(attributes) is { } header)
        {
            return (RequireText(info, ParameterSource.Header), header.Name);
        }

        if (Find<IFromBodyMetadata>(attributes) is not null)
        {
            return (BodySourceOf(info.ParameterType), null);
        }

        if (Find<IFromFormMetadata>(attributes) is { } form)
        {
            return (FormSourceOf(info.ParameterType), string.IsNullOrEmpty(form.Name) ? null : form.Name);
        }

        var isService = Array.Exists(attributes, attribute => attribute is IFromServiceMetadata or FromKeyedServicesAttribute);
        return isService ? (ParameterSource.Service, null) : null;
    }

    private ParameterSource RequireText(ParameterInfo info, ParameterSource source) => _converters.For(info.ParameterType) is not null
        ? source
        : throw new InvalidOperationException(
            $"{info.Name} cannot be read from text. Give {info.ParameterType.Name} a static TryParse, or use [AsParameters].");

    private ParameterSource FormSourceOf(Type type)
    {
        if (FormFileBinder.CanBind(type))
        {
            return ParameterSource.FormFile;
        }

        if (FormCollectionBinder.CanBind(type))
        {
            return ParameterSource.WholeForm;
        }

        return _converters.For(type) is null ? ParameterSource.FormObject : ParameterSource.FormField;
    }

    private ParameterSource SourceByType(Type type, string name)
    {
        if (HttpContextBinder.CanBind(type))
        {
            return ParameterSource.Context;
        }

        if (FormFileBinder.CanBind(type) || FormCollectionBinder.CanBind(type))
        {
            return FormSourceOf(type);
        }

        if (BodyBinderAttribute.On(type) is not null)
        {
            return ParameterSource.FormattedBody;
        }

        if (BindAsyncMethod.Find(type) is not null)
        {
            return ParameterSource.BindAsync;
        }

        var converter = _converters.For(type);
        if (converter is { ItemType: null } && !IsStringValues(type))
        {
            return _binding.HasPathValue(name) ? ParameterSource.Path : ParameterSource.Query;
        }

        if (converter is not null && !_infersBody && !IsRegisteredList(type, converter.ItemType))
        {
            return ParameterSource.Query;
        }

        return _container?.IsService(type) == true ? ParameterSource.Service : ParameterSource.JsonBody;
    }

    /// <summary>A container says that it has every <c>IEnumerable&lt;T&gt;</c>, so for those the item decides.</summary>
    private bool IsRegisteredList(Type type, Type? itemType)
    {
        if (type.IsArray || IsStringValues(type) || _container is null)
        {
            return false;
        }

        var isSequence = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>);
        return _container.IsService(isSequence ? itemType! : type);
    }

    private HandlerParameter InspectMembers(ParameterInfo info, string name)
    {
        if (info is MemberParameterInfo)
        {
            throw new InvalidOperationException($"{name} has [AsParameters] inside another. Make its members those of the outer type.");
        }

        if (_nullability.Create(info).ReadState == NullabilityState.Nullable)
        {
            throw new InvalidOperationException($"{name} has [AsParameters], so it is never null. Remove its question mark.");
        }

        var activator = new AsParametersActivator(info.ParameterType);
        return new(info, ParameterSource.Members, name, IsOptional: false)
        {
            Members = [.. activator.Members.Select(member => InspectMember(member, activator.HasInitializer(member)))],
            HasSourceAttribute = true,
        };
    }

    private HandlerParameter InspectMember(MemberParameterInfo info, bool hasInitializer)
    {
        var member = Inspect(info);
        return hasInitializer ? member with { HasInitializer = true, IsOptional = true } : member;
    }
}
