using System.Collections;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Validation;

#pragma warning disable ASP0029 // The hooks are experimental, and the only way to the platform's own rules and messages.

namespace Tonic.Fluent.Platform;

/// <summary>Tells what a client sends, which is validated, from what the app and the platform supply.</summary>
internal static class InputTypes
{
    private static readonly string[] Frameworks = ["System.", "Microsoft.AspNetCore.", "Microsoft.Extensions.", "Microsoft.Net."];

    public static bool IsBody(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Body<>);

    public static bool IsSkipped(Type type) => type.IsDefined(typeof(SkipValidationAttribute), inherit: true);

    /// <summary>As in binding, an attribute that names the source comes before what the container knows.</summary>
    public static bool IsService(Type type, Attribute[] attributes, IServiceProviderIsService? container) =>
        attributes.Any(attribute => attribute is IFromServiceMetadata or FromKeyedServicesAttribute)
        || (container?.IsService(type) == true && !attributes.Any(attribute =>
            attribute is IFromBodyMetadata or IFromFormMetadata or IFromQueryMetadata or IFromHeaderMetadata or IFromRouteMetadata
                or AsParametersAttribute));

    /// <summary>False for the types of .NET and of this library, whose properties lead into the whole server.</summary>
    public static bool CanHaveRules(Type type) =>
        IsBody(type) || (!type.IsEnum && !type.IsArray && !type.IsByRefLike && !IsSkipped(type) && type.Assembly != typeof(Body<>).Assembly
            && !Array.Exists(Frameworks, prefix => type.Assembly.FullName!.StartsWith(prefix, StringComparison.Ordinal)));

    /// <summary>What an array, a nullable or one of .NET's collections holds, or else the type itself.</summary>
    public static Type ElementOf(Type type) =>
        type.IsArray ? ElementOf(type.GetElementType()!)
        : type.GenericTypeArguments is [var held] && !CanHaveRules(type)
            && (type.IsAssignableTo(typeof(IEnumerable)) || Nullable.GetUnderlyingType(type) is not null) ? ElementOf(held)
        : type;
}
