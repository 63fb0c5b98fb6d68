using System.Collections;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>Tells what a client sends, which is validated, from what the app and the platform supply.</summary>
internal static class ValidationTypeClassifier
{
    /// <summary>By name, since .NET 10 calls the attribute experimental.</summary>
    private const string SkipAttribute = "Microsoft.Extensions.Validation.SkipValidationAttribute";

    private static readonly string[] Frameworks = ["System.", "Microsoft.AspNetCore.", "Microsoft.Extensions.", "Microsoft.Net."];

    public static bool IsValidated(HandlerParameter parameter) =>
        parameter.Source is not (ParameterSource.Service or ParameterSource.Context)
        && (IsBody(parameter.Type) || !IsTonicType(parameter.Type));

    public static bool IsBody(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Body<>);

    public static bool IsSkip(Attribute attribute) => attribute.GetType().FullName == SkipAttribute;

    public static bool IsSkipped(Type type) => !IsFrameworkType(type) && Attribute.GetCustomAttributes(type, inherit: true).Any(IsSkip);

    public static bool IsCollection(Type type) => type != typeof(string) && type.IsAssignableTo(typeof(IEnumerable));

    /// <summary>False for the types of .NET and of this library, whose properties lead into the whole server.</summary>
    public static bool CanHaveRules(Type type)
    {
        if (type.IsEnum || type.IsArray || type.IsByRefLike || IsFrameworkType(type))
        {
            return false;
        }

        return IsTonicType(type) ? IsBody(type) : !IsSkipped(type);
    }

    /// <summary>What an array, a nullable or one of .NET's collections holds, or else the type itself.</summary>
    public static Type ElementOf(Type type)
    {
        if (type.IsArray)
        {
            return ElementOf(type.GetElementType()!);
        }

        var isWrapper = IsCollection(type) || Nullable.GetUnderlyingType(type) is not null;
        return isWrapper && type.GenericTypeArguments.Length == 1 && !CanHaveRules(type) ? ElementOf(type.GenericTypeArguments[0]) : type;
    }

    private static bool IsTonicType(Type type) => type.Assembly == typeof(Body<>).Assembly;

    private static bool IsFrameworkType(Type type)
    {
        var assembly = type.Assembly.FullName!;
        return Array.Exists(Frameworks, prefix => assembly.StartsWith(prefix, StringComparison.Ordinal));
    }
}
