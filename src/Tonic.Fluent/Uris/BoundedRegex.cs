using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Uris;

/// <summary>
/// A regex that no input can make slow. It starts interpreted, which is cheap to build, and is compiled once it is in real use.
/// If it ever runs out of time it moves to the non-backtracking engine for good; that one is too large to give to every route.
/// </summary>
internal sealed class BoundedRegex
{
    private const int UsesBeforeCompiling = 1000;
    private static readonly TimeSpan FirstLimit = TimeSpan.FromMilliseconds(4);
    private static readonly TimeSpan LastLimit = TimeSpan.FromMilliseconds(30);

    private Regex _regex;
    private int _uses;

    public BoundedRegex(string pattern, RegexOptions options = RegexOptions.None)
    {
        try
        {
            _regex = new(pattern, options | RegexOptions.CultureInvariant, FirstLimit);
        }
        catch (RegexParseException error)
        {
            throw new UriSyntaxException($"{error.Message} Correct it, or put a backslash before a symbol that is text.");
        }
    }

    /// <exception cref="RegexMatchTimeoutException">The pattern needs backtracking, and this input needs too much.</exception>
    public bool IsMatch(ReadOnlySpan<char> input)
    {
        for (var attempt = 1; ; attempt++)
        {
            var regex = Current();
            try
            {
                return regex.IsMatch(input);
            }
            catch (RegexMatchTimeoutException) when (MayRetry(regex, attempt))
            {
            }
        }
    }

    /// <inheritdoc cref="IsMatch"/>
    public Match Match(string input, int start, int length)
    {
        for (var attempt = 1; ; attempt++)
        {
            var regex = Current();
            try
            {
                return regex.Match(input, start, length);
            }
            catch (RegexMatchTimeoutException) when (MayRetry(regex, attempt))
            {
            }
        }
    }

    private Regex Current()
    {
        var regex = _regex;
        if (_uses < UsesBeforeCompiling && Interlocked.Increment(ref _uses) == UsesBeforeCompiling
            && RuntimeFeature.IsDynamicCodeCompiled && regex.MatchTimeout == FirstLimit)
        {
            Interlocked.CompareExchange(ref _regex, new(regex.ToString(), regex.Options | RegexOptions.Compiled, FirstLimit), regex);
        }

        return regex;
    }

    /// <summary>Each engine is tried twice, since one time-out may be no more than a pause of the process.</summary>
    private bool MayRetry(Regex regex, int attempt)
    {
        if (attempt % 2 == 1)
        {
            return true;
        }

        if (regex.MatchTimeout == LastLimit)
        {
            return false;
        }

        try
        {
            _regex = new(regex.ToString(), (regex.Options & ~RegexOptions.Compiled) | RegexOptions.NonBacktracking, LastLimit);
        }
        catch (NotSupportedException)
        {
            _regex = new(regex.ToString(), regex.Options, LastLimit);
        }

        return true;
    }
}
