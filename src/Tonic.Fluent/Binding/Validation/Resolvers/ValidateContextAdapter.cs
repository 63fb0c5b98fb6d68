using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.Extensions.Validation;

namespace Tonic.Fluent.Binding.Validation.Resolvers;

/// <summary>ASP.NET Core's <c>ValidateContext</c>, in the shape of .NET 10 or of .NET 11. See <see cref="ResolverReflection"/>.</summary>
internal readonly struct ValidateContextAdapter(object instance)
{
    private const DynamicallyAccessedMemberTypes Used = DynamicallyAccessedMemberTypes.PublicParameterlessConstructor
        | DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicMethods;

    [DynamicallyAccessedMembers(Used)]
    private static readonly Type? ContextType =
        Type.GetType("Microsoft.Extensions.Validation.ValidateContext, Microsoft.Extensions.Validation");

    /// <summary>.NET 11 has it where .NET 10 has a string.</summary>
    [DynamicallyAccessedMembers(Used)]
    private static readonly Type? ErrorType =
        Type.GetType("Microsoft.Extensions.Validation.ValidationError, Microsoft.Extensions.Validation");

    private static readonly PropertyInfo? OptionsProperty = ContextType?.GetProperty("ValidationOptions");
    private static readonly PropertyInfo? SubjectProperty = ContextType?.GetProperty("ValidationContext");
    private static readonly PropertyInfo? ServicesProperty = ContextType?.GetProperty("ServiceProvider");
    private static readonly PropertyInfo? PathProperty = ContextType?.GetProperty("CurrentValidationPath");
    private static readonly PropertyInfo? DepthProperty = ContextType?.GetProperty("CurrentDepth");
    private static readonly PropertyInfo? ErrorsProperty = ContextType?.GetProperty("ValidationErrors");

    public object Instance => instance;

    public string Path => (string)PathProperty!.GetValue(instance)!;

    public int Depth => (int)DepthProperty!.GetValue(instance)!;

    public static ValidateContextAdapter Create(ValidationOptions options, ValidationContext subject, string path, int depth)
    {
        var context = Activator.CreateInstance(ContextType!)!;
        OptionsProperty!.SetValue(context, options);
        PathProperty!.SetValue(context, path);
        DepthProperty!.SetValue(context, depth);

        // .NET 10 takes the ValidationContext. .NET 11 takes only an IServiceProvider, which a ValidationContext is.
        SubjectProperty?.SetValue(context, subject);
        ServicesProperty?.SetValue(context, subject);
        return new(context);
    }

    public List<(string Key, string Message)> Errors()
    {
        var found = new List<(string, string)>();
        if (ErrorsProperty!.GetValue(instance) is IDictionary errors)
        {
            foreach (DictionaryEntry entry in errors)
            {
                found.AddRange(((IEnumerable<object>)entry.Value!).Select(error => ((string)entry.Key, MessageOf(error))));
            }
        }

        return found;
    }

    public void AddError(string key, string message)
    {
        if (ErrorType is null)
        {
            var errors = (Dictionary<string, string[]>?)ErrorsProperty!.GetValue(instance) ?? [];
            errors[key] = [.. errors.GetValueOrDefault(key, []), message];
            ErrorsProperty.SetValue(instance, errors);
            return;
        }

        var error = Activator.CreateInstance(ErrorType)!;
        ErrorType.GetProperty("Name")!.SetValue(error, key[(key.LastIndexOf('.') + 1)..]);
        ErrorType.GetProperty("Path")!.SetValue(error, key);
        ErrorType.GetProperty("ErrorMessage")!.SetValue(error, message);
        BindingReflection.Call(ContextType!.GetMethod("AddValidationError")!, instance, [error]);
    }

    private static string MessageOf(object error) => error as string ?? (string)ErrorType!.GetProperty("ErrorMessage")!.GetValue(error)!;
}
