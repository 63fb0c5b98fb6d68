using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Uris;

/// <summary>
/// A regex that no input can make slow. It starts interpreted, which is cheap to build, and is compiled once it is in real use.
/// If it ever runs out of time it moves to the non-backtracking engine for good; that one is too large to give to every route.
/// </summary>
internal sealed partial class BoundedRegex
{
    private const int UsesBeforeCompiling = 1000;
    private const int ShortText = 256;
    private const int TriesOfSmallMatch = 100;
    private static readonly TimeSpan QuickLimit = TimeSpan.FromMilliseconds(3);
    private static readonly TimeSpan CarefulLimit = TimeSpan.FromMilliseconds(25);

    private Regex _quick;
    private Regex? _careful;
    private int _uses;

    public BoundedRegex(string pattern, RegexOptions options = RegexOptions.None)
    {
        try
        {
            _quick = new(pattern, options | RegexOptions.CultureInvariant, QuickLimit);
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
        var isNew = false;
        for (var attempt = 1; _careful is null; attempt++)
        {
            try
            {
                return match(Quick(), input, start, length);
            }
            catch (RegexMatchTimeoutException)
            {
                if (attempt == 2 || MatchBudget.Of(http).PathIsSlow)
                {
                    MatchBudget.Of(http).PathIsSlow = true;
                    _careful = Careful(_quick);
                    isNew = _careful.Options.HasFlag(RegexOptions.NonBacktracking);
                }
            }
        }

        var budget = MatchBudget.Of(http);
        var isSmall = IsSmallMatch(_careful, length);
        for (var attempt = 1; isSmall ? attempt <= TriesOfSmallMatch : attempt <= 2 && !budget.IsSpent; attempt++)
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                return match(_careful, input, start, length);
            }
            catch (RegexMatchTimeoutException)
            {
                isNew = false;
            }
            finally
            {
                // The non-backtracking engine builds its states during its first match, which says nothing about the path.
                budget.Charge(isNew ? TimeSpan.Zero : Stopwatch.GetElapsedTime(started));
            }
        }

        throw new RegexMatchTimeoutException(input, _careful.ToString(), CarefulLimit);
    }

    /// <summary>
    /// The linear engine's work is bounded by the sizes of the text and the pattern. Where both are small, a time-out only means that
    /// the machine is busy, which is no reason to refuse a request. The engine keeps the states that it has built, so each try gets
    /// further.
    /// </summary>
    private static bool IsSmallMatch(Regex careful, int length) =>
        length <= ShortText
        && careful.Options.HasFlag(RegexOptions.NonBacktracking)
        && careful.ToString().Length <= ShortText
        && !LargeCount().IsMatch(careful.ToString());

    [GeneratedRegex(@"\{(\d*,)?\d\d")]
    private static partial Regex LargeCount();

    private Regex Quick()
    {
        if (_uses < UsesBeforeCompiling && Interlocked.Increment(ref _uses) == UsesBeforeCompiling && RuntimeFeature.IsDynamicCodeCompiled)
        {
            _quick = new(_quick.ToString(), _quick.Options | RegexOptions.Compiled, QuickLimit);
        }

        return _quick;
    }

    private static Regex Careful(Regex quick)
    {
        var options = quick.Options & ~RegexOptions.Compiled;
        try
        {
            return new(quick.ToString(), options | RegexOptions.NonBacktracking, CarefulLimit);
        }
        catch (NotSupportedException)
        {
            return new(quick.ToString(), options, CarefulLimit);
        }
    }
}
