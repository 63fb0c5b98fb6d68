using System.Data.Common;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;
using ObjectStore.Logins;
using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Hosting;

internal static partial class Startup
{
    public const string DefaultUrl = "http://localhost:5080";

    /// <summary>The exit code of a service that did not start.</summary>
    public const int Failed = 1;

    /// <summary>Reads the settings and builds the app. Gives null, after a line that says why, if the platform refuses them.</summary>
    public static WebApplication? Build(string[] args, Action<WebApplicationBuilder> configure)
    {
        try
        {
            var builder = WebApplication.CreateBuilder(args);
            configure(builder);
            return builder.Build();
        }
        catch (Exception e) when (e is not HostAbortedException)
        {
            PrintRefusal(Explain(e, args));
            return null;
        }
    }

    public static IServiceCollection AddStore(this IServiceCollection services) => services
        .AddSingleton(provider => Database.From(provider.GetRequiredService<IConfiguration>()))
        .AddSingleton(TimeProvider.System)
        .AddSingleton<Schema>()
        .AddSingleton<PreparedDatabase>()
        .AddSingleton<Store>()
        .AddScoped<IdempotencyKeys>()
        .AddScoped<IIdempotencyStore>(provider => provider.GetRequiredService<IdempotencyKeys>())
        .AddHostedService<ExpiredRecordCleaner>()

        // The host logs a failure to start with a stack trace, and then throws it to ServeAsync, which says it in one line.
        .AddLogging(logging => logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical));

    /// <summary>Serves until told to stop and gives the exit code: 1, after a line that says why, if the service cannot start.</summary>
    public static async Task<int> ServeAsync(this WebApplication app)
    {
        try
        {
            app.Services.GetRequiredService<Users>().Validate();
            app.Services.GetRequiredService<PathBase>().Validate();
            await PrepareDatabaseAsync(app);
            await ListenAsync(app);
        }
        catch (Exception e) when (e is SettingsException or StoreException)
        {
            await app.DisposeAsync();
            PrintRefusal(e.Message);
            return Failed;
        }

        await app.WaitForShutdownAsync();
        await app.DisposeAsync();
        return 0;
    }

    private static void PrintRefusal(string reason) => Console.Error.WriteLine($"The object store did not start. {reason}");

    // The platform quotes a whole argument that it cannot read, or the rest of a file, and either may hold a password.
    private static string Explain(Exception error, string[] args) => error switch
    {
        InvalidDataException when error.GetBaseException() is JsonException json =>
            $"{error.Message} Line {json.LineNumber + 1} is not valid JSON.",
        InvalidDataException => $"{error.Message} {error.InnerException?.Message}",
        FormatException when args.Any(IsShortSwitch) => $"A setting starts with two dashes, as in --urls={DefaultUrl}.",
        DirectoryNotFoundException => $"A folder does not exist: {error.Message}",
        _ => error.Message,
    };

    private static bool IsShortSwitch(string argument) => argument is ['-', not '-', ..] && argument.Contains('=');

    private static async Task ListenAsync(WebApplication app)
    {
        if (!HasAddress(app.Configuration))
        {
            app.Urls.Add(DefaultUrl);
        }

        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or SocketException or FormatException or ArgumentException or InvalidOperationException)
        {
            // Kestrel's ways of saying that an address is taken, malformed or without a certificate.
            throw new SettingsException($"{e.Message.TrimEnd('.')}. Name where to listen as in --urls {DefaultUrl}.");
        }
        catch (CryptographicException e)
        {
            throw new SettingsException($"The certificate for HTTPS cannot be read. {e.Message}");
        }
        catch (Exception e)
        {
            throw new SettingsException(e.Message);
        }
    }

    private static async Task PrepareDatabaseAsync(WebApplication app)
    {
        var database = app.Services.GetRequiredService<Database>();
        try
        {
            await app.Services.GetRequiredService<Schema>().PrepareAsync(CancellationToken.None);
            LogReady(app.Logger, database.Engine, database.Location);
        }
        catch (DbException e) when (database.IsOutage(e))
        {
            // Each request tries again, so the service and its database can be started in either order.
            LogOutage(app.Logger, database.Engine, database.Location, e.Message);
        }
        catch (Exception e)
        {
            // A driver checks some of its settings only as it connects, and has no one type of exception for them.
            throw new SettingsException($"{database.Engine} at {database.Location}: {e.Message}");
        }
    }

    // Set in appsettings.json or a launch profile, the default address would override the environment's.
    // The launch profile blanks http_ports, which .NET's container images set to 8080 on every interface.
    private static bool HasAddress(IConfiguration settings) =>
        !string.IsNullOrEmpty(settings["urls"] + settings["http_ports"] + settings["https_ports"])
        || settings.GetSection("Kestrel:Endpoints").Exists();

    [LoggerMessage(LogLevel.Information, "Objects are kept in {Engine} at {Location}")]
    private static partial void LogReady(ILogger logger, string engine, string location);

    [LoggerMessage(LogLevel.Warning, "{Engine} at {Location} is not available; requests get 503 until it is. {Reason}")]
    private static partial void LogOutage(ILogger logger, string engine, string location, string reason);
}
