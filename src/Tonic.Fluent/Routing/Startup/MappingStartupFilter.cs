using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Once the app is configured, stops it if the mapping has mistakes. Otherwise it logs the warnings, and puts <c>OnStatus(404)</c> at
/// the app's very end.
/// </summary>
internal sealed partial class MappingStartupFilter(RouteTable table, ILoggerFactory loggers) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        next(app);
        if (table.StartupReports.Count == 0)
        {
            return;
        }

        Check();
        foreach (var report in table.StartupReports)
        {
            report.Freeze();
        }

        if (ScopeNotFoundMiddleware.For(table.StartupReports) is { } notFound)
        {
            app.Use(notFound.InvokeAsync);
        }
    };

    [LoggerMessage(4, LogLevel.Warning, "{Warning}")]
    private static partial void Warn(ILogger logger, string warning);

    private void Check()
    {
        table.Build();
        var conflicts = RouteConflictChecks.Run(table);
        var reported = table.StartupReports.SelectMany(report => report.Mistakes);
        string[] mistakes = [.. table.Extensions.Mistakes, .. reported, .. conflicts.Mistakes];
        if (mistakes.Length > 0)
        {
            throw new RestMappingException(mistakes);
        }

        var logger = loggers.CreateLogger("Tonic.Fluent.Mapping");
        foreach (var warning in table.StartupReports.SelectMany(report => report.Warnings).Concat(conflicts.Warnings).Distinct())
        {
            Warn(logger, warning);
        }
    }
}
