using Microsoft.Extensions.Logging;

namespace Tonic.Fluent.Routing;

/// <summary>Writes a selection's reasons to the log, at Debug.</summary>
internal sealed partial class SelectionLog(ILoggerFactory loggers)
{
    private readonly ILogger _logger = loggers.CreateLogger("Tonic.Fluent.Routing");

    public bool IsOn => _logger.IsEnabled(LogLevel.Debug);

    public void Write(HttpContext http, SelectionTrace? trace, SelectionOutcome outcome)
    {
        if (trace is null)
        {
            return;
        }

        foreach (var (route, step, reason) in trace.Entries)
        {
            if (step is { } dropped)
            {
                Dropped(_logger, route, (int)dropped, dropped, reason);
            }
            else
            {
                Won(_logger, route, reason);
            }
        }

        Decided(_logger, http.Request.Method, http.Request.Path, outcome);
    }

    [LoggerMessage(1, LogLevel.Debug, "{Route} is dropped at step {Number} ({Step}). {Reason}")]
    private static partial void Dropped(ILogger logger, Model.Route route, int number, SelectionStepKind step, string reason);

    [LoggerMessage(2, LogLevel.Debug, "{Route} wins. {Reason}")]
    private static partial void Won(ILogger logger, Model.Route route, string reason);

    [LoggerMessage(3, LogLevel.Debug, "{Method} {Path}: {Outcome}")]
    private static partial void Decided(ILogger logger, string method, PathString path, SelectionOutcome outcome);
}
