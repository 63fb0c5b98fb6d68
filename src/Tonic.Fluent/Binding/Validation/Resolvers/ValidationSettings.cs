using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Validation;

namespace Tonic.Fluent.Binding.Validation.Resolvers;

/// <summary>What the app has set with <c>AddValidation()</c>.</summary>
internal sealed record ValidationSettings(int MaxDepth, object[] Resolvers)
{
    private static readonly Action<ILogger, string, Exception?> LogResolverCannotLoad = LoggerMessage.Define<string>(
        LogLevel.Warning,
        new(1, "ResolverCannotLoad"),
        "The app's validation options were built for .NET 10, and this runtime cannot load {Type}. Tonic's routes are validated by their "
        + "attributes, without the app's resolvers and MaxDepth. Build the app for the runtime that it runs on.");

    /// <summary>Null if the app does not validate.</summary>
    public static ValidationSettings? Read(IServiceProvider services)
    {
        var options = OptionsIn(services);
        object[] resolvers = [.. ResolverReflection.ResolversOf(options)?.Cast<object>() ?? []];

        // On .NET 10, AddValidation() always adds a resolver. Later, the only sure sign of it is that it configures the options.
        var isOn = resolvers.Length > 0
            || (Environment.Version.Major > 10 && services.GetServices<IConfigureOptions<ValidationOptions>>().Any());
        return isOn ? new(options.MaxDepth, resolvers) : null;
    }

    private static ValidationOptions OptionsIn(IServiceProvider services)
    {
        try
        {
            return services.GetRequiredService<IOptions<ValidationOptions>>().Value;
        }
        catch (TypeLoadException error) when (Environment.Version.Major > 10)
        {
            // .NET 10's generator puts a resolver into every app that calls AddValidation(), and no later runtime can load it.
            LogResolverCannotLoad(services.GetRequiredService<ILogger<ValidationSettings>>(), error.TypeName, null);
            return new();
        }
    }
}
