using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Uris;

/// <summary>
/// A regex that no input can make slow. It starts interpreted, which is cheap to build, and is compiled once it is in real use.
/// If it ever runs out of time it moves to the non-backtracking engine for good; that one is too large to give to every route.
/// </summary>
internal sealed partial class TimeLimitedRegex
{
    private const int UsesBeforeCompiling = 1000;
    private const int ShortText = 256;
    private const int TriesOfSmallMatch = 100;
    private static readonly TimeSpan BacktrackingLimit = TimeSpan.FromMilliseconds(3);
    private static readonly TimeSpan FallbackLimit = TimeSpan.FromMilliseconds(25);

    private Regex _backtracking;
    private Regex? _fallback;
    private int _uses;

    public TimeLimitedRegex(string pattern, RegexOptions options = RegexOptions.None)
    {
        try
        {
            _backtracking = new(pattern, options | RegexOptions.CultureInvariant, BacktrackingLimit);
        }
        catch (RegexParseException error)
        {
            throw UriSyntaxException.From(error);
        }
    }

    /// <exception cref="RegexMatchTimeoutException">This input needs too much time, here or in the request's regexes together.</exception>
    public bool IsMatch(HttpContext? http, string input, int start, int length) =>
        Run(http, input, start, length, static (regex, input, start, length) => regex.IsMatch(input.AsSpan(start, length)));

    /// <inheritdoc cref="IsMatch"/>
    public Match Match(HttpContext? http, string input, int start, int length) =>
        Run(http, input, start, length, static (regex, input, start, length) => regex.Match(input, start, length));

    private T Run<T>(HttpContext? http, string input, int start, int length, Func<Regex, string, int, int, T> match)
    {
        // Each engine is tried twice, since one time-out may be no more than a pause of the process.
        var isFirstFallbackMatch = false;
        for (var attempt = 1; _fallback is null; attempt++)
        {
            try
            {
                return match(UseBacktracking(), input, start, length);
            }
            catch (RegexMatchTimeoutException)
            {
                if (attempt == 2 || RegexTimeBudget.Of(http).PathIsSlow)
                {
                    RegexTimeBudget.Of(http).PathIsSlow = true;
                    _fallback = CreateFallback(_backtracking);
                    isFirstFallbackMatch = _fallback.Options.HasFlag(RegexOptions.NonBacktracking);
                }
            }
        }

        return RunFallback(http, input, start, length, match, isFirstFallbackMatch);
    }

    private T RunFallback<T>(
        HttpContext? http, string input, int start, int length, Func<Regex, string, int, int, T> match, bool isFirstFallbackMatch)
    {
        var fallback = _fallback!;
        var budget = RegexTimeBudget.Of(http);
        var isSmall = IsSmallMatch(fallback, length);
        var maxAttempts = isSmall ? TriesOfSmallMatch : 2;
        for (var attempt = 1; attempt <= maxAttempts; attempt++)
        {
            if (!isSmall && budget.IsSpent)
            {
                break;
            }

            var started = Stopwatch.GetTimestamp();
            try
            {
                return match(fallback, input, start, length);
            }
            catch (RegexMatchTimeoutException)
            {
                isFirstFallbackMatch = false;
            }
            finally
            {
                // The non-backtracking engine builds its states during its first match, which says nothing about the path.
                budget.Charge(isFirstFallbackMatch ? TimeSpan.Zero : Stopwatch.GetElapsedTime(started));
            }
        }

        throw new RegexMatchTimeoutException(input, fallback.ToString(), FallbackLimit);
    }

    /// <summary>
    /// The linear engine's work is bounded by the sizes of the text and the pattern. Where both are small, a time-out only means that
    /// the machine is busy, which is no reason to refuse a request. The engine keeps the states that it has built, so each try gets
    /// further.
    /// </summary>
    private static bool IsSmallMatch(Regex fallback, int length) =>
        length <= ShortText
        && fallback.Options.HasFlag(RegexOptions.NonBacktracking)
        && fallback.ToString().Length <= ShortText
        && !LargeCount().IsMatch(fallback.ToString());

    [GeneratedRegex(@"\{(\d*,)?\d\d")]
    private static partial Regex LargeCount();

    private Regex UseBacktracking()
    {
        if (_uses < UsesBeforeCompiling && Interlocked.Increment(ref _uses) == UsesBeforeCompiling && RuntimeFeature.IsDynamicCodeCompiled)
        {
            _backtracking = new(_backtracking.ToString(), _backtracking.Options | RegexOptions.Compiled, BacktrackingLimit);
        }

        return _backtracking;
    }

    private static Regex CreateFallback(Regex backtracking)
    {
        var options = backtracking.Options & ~RegexOptions.Compiled;
        try
        {
            return new(backtracking.ToString(), options | RegexOptions.NonBacktracking, FallbackLimit);
        }
        catch (NotSupportedException)
        {
            return new(backtracking.ToString(), options, FallbackLimit);
        }
    }
}
