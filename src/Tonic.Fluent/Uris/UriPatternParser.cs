using System.Globalization;
using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.Uris;

/// <summary>The one grammar for Rails forms, ASP.NET Core templates and regular expressions.</summary>
internal sealed partial class UriPatternParser
{
    /// <summary>A syntax that editors do not know, so that they do not check URIs as ASP.NET Core templates.</summary>
    public const string SyntaxName = "TonicUri";

    private const int MaxLength = 2000;
    private const int MaxDepth = 32;

    private readonly UriScanner _scanner;
    private readonly List<UriCapture> _groups = [];
    private readonly bool _readsNewerNotation;
    private int _depth;

    /// <summary>Where the body of an optional part begins, if that part starts a segment.</summary>
    private int _optionalSegmentStart = -1;

    private UriPatternParser(string text, UriSyntaxVersion syntax)
    {
        _scanner = new(text);
        _readsNewerNotation = syntax == UriSyntaxVersion.Current;
    }

    /// <summary>The character before the cursor. In <c>/(:name)</c> the bracket does not count.</summary>
    private char Previous => _scanner.Position == _optionalSegmentStart ? '/' : _scanner.Previous;

    private bool AtQuery => _depth == 0 && _scanner.Rest is ['?', ..] && Query().IsMatch(_scanner.Rest);

    /// <summary>Whether a URI may use a notation that release 1.0 took, but read as something else.</summary>
    public static bool HasNewerNotation(string text) => NewerNotation().IsMatch(text);

    /// <summary>Parses a URI or a prefix. The result has a leading slash and no trailing one, so results can be joined.</summary>
    public static UriNode[] Parse(string text, UriSyntaxVersion syntax = UriSyntaxVersion.Current)
    {
        if (text.Length > MaxLength)
        {
            throw new UriSyntaxException($"it is longer than {MaxLength} characters. Check the values in the handler instead.");
        }

        var parser = new UriPatternParser(WithoutStart(text), syntax);
        var nodes = parser.ParseSequence(inRegex: false, parser.MayHaveOwnSlash() ? [] : [new Slash()]);
        if (parser._scanner.Rest is [var stray, ..])
        {
            throw new UriSyntaxException(stray == '|'
                ? "a \"|\" outside a group would split the whole URI. Put the choices in a group, as in /(a|b), or use Alias."
                : "a \")\" closes nothing. Remove it, or write \\) for a bracket that is text.");
        }

        return EnsureLeadingSlash(TrimTrailingSlash(nodes));
    }

    private static UriNode[] TrimTrailingSlash(UriNode[] nodes) =>
        nodes is [.., Slash or Repeat { Body: Slash, Max: 1 }] ? nodes[..^1] : nodes;

    private static UriNode[] EnsureLeadingSlash(UriNode[] nodes)
    {
        var first = nodes.FirstOrDefault(node => node is not ZeroWidth);
        return first is null or OptionalPart || first.AlwaysStartsWithSlash() ? nodes : [new Slash(), .. nodes];
    }

    /// <summary>Without the <c>^</c> of a regex, or the <c>~</c> with which a template may start.</summary>
    private static string WithoutStart(string text) => text is ['^', ..] or ['~', '/', ..] ? text[1..] : text;

    /// <summary>Whether the URI starts with a slash, or with a group that may hold one.</summary>
    private bool MayHaveOwnSlash() => _scanner.Rest switch
    {
        ['/', ..] or ['\\' or '{', '/', ..] or ['(', '/' or '.', ..] => true,
        ['(', ..] => !AtOptionalPart(startsSegment: true),
        _ => false,
    };

    private bool AtOptionalPart(bool startsSegment) =>
        (_readsNewerNotation || _scanner.Rest is [_, '/' or '.', ':', ..])
        && RailsOptionalPartParser.StartsAt(_scanner.Rest, startsSegment);

    private UriNode[] ParseSequence(bool inRegex, List<UriNode> nodes)
    {
        while (_scanner.Rest is [not (')' or '|'), ..])
        {
            if (AtQuery)
            {
                var name = _scanner.Rest[1.._scanner.Rest.IndexOf('=')];
                throw new UriSyntaxException(
                    $"a URI matches the path only. Remove \"{_scanner.Rest}\" and give the handler a parameter named {name}.");
            }

            if (TryParsePlaceholder(nodes, inRegex) || TryParseQuantifier(nodes, inRegex))
            {
                continue;
            }

            var atom = ParseAtom(inRegex);
            if (atom is Slash && !inRegex && nodes is [.., Slash])
            {
                throw new UriSyntaxException("it has an empty segment. Remove one of the two slashes.");
            }

            if (atom is OptionalPart optional)
            {
                RailsOptionalPartParser.Add(nodes, optional, _scanner.Rest);
            }
            else if (atom is not null)
            {
                nodes.Add(atom);
            }
        }

        return nodes.MergeAdjacentText();
    }

    private bool TryParsePlaceholder(List<UriNode> nodes, bool inRegex) =>
        TryParseRailsName(nodes) || TryParseRailsGlob(nodes) || TryParseRfc6570(nodes, inRegex) || TryParseTemplate(nodes, inRegex);

    /// <summary><c>:name</c>, or the optional <c>:?name</c> and <c>:name?</c>.</summary>
    private bool TryParseRailsName(List<UriNode> nodes)
    {
        var rest = _scanner.Rest;
        var followsSeparator = Previous is '/' or '.' or '-';
        var nameStart = rest is [_, '?', ..] ? 2 : 1;
        if (rest[0] != ':' || !followsSeparator || !UriScanner.StartsName(rest[nameStart..]))
        {
            return false;
        }

        _scanner.Next();
        var isMarkedBefore = _scanner.Take("?");
        var placeholder = new Placeholder(new(_scanner.ReadName()), SpansSegments: false);
        var isMarkedAfter = !AtQuery && _scanner.Take("?");
        nodes.Add(isMarkedBefore || isMarkedAfter ? nodes.MakeOptional(placeholder, onlyAtEnd: false) : placeholder);
        return true;
    }

    /// <summary><c>*name</c>, at the start of a segment.</summary>
    private bool TryParseRailsGlob(List<UriNode> nodes)
    {
        if (_scanner.Rest[0] != '*' || Previous != '/' || !UriScanner.StartsName(_scanner.Rest[1..]))
        {
            return false;
        }

        _scanner.Next();
        nodes.Add(new Placeholder(new(_scanner.ReadName()), SpansSegments: true));
        return true;
    }

    private bool TryParseRfc6570(List<UriNode> nodes, bool inRegex)
    {
        if (inRegex || !_readsNewerNotation || Rfc6570ExpressionParser.Read(_scanner) is not { } expression)
        {
            return false;
        }

        nodes.Add(expression);
        return true;
    }

    /// <summary>ASP.NET Core's <c>{name}</c>. A brace may also start a count, or be doubled to stand for itself.</summary>
    private bool TryParseTemplate(List<UriNode> nodes, bool inRegex)
    {
        if (_scanner.Rest is not ['{', var next, ..])
        {
            return false;
        }

        var isTemplate = inRegex ? UriScanner.StartsName(_scanner.Rest[1..]) : next != '{' && !char.IsAsciiDigit(next);
        if (isTemplate)
        {
            RoutePatternConverter.AddTemplate(nodes, RoutePatternConverter.ParseTemplate(_scanner.ReadTemplate()));
        }

        return isTemplate;
    }

    private bool TryParseQuantifier(List<UriNode> nodes, bool inRegex)
    {
        var symbol = _scanner.Rest[0];
        if (_scanner.ReadQuantifier() is not { } counts)
        {
            return false;
        }

        if (nodes is [.., Slash] && !inRegex && symbol != '?')
        {
            throw new UriSyntaxException($"\"{symbol}\" follows a slash. For one or more segments write /*name; for one, /:name.");
        }

        if (nodes is [] or [.., Repeat or ZeroWidth])
        {
            throw new UriSyntaxException($"\"{symbol}\" has nothing to repeat. Write \\{symbol} where it is text.");
        }

        var lazy = !AtQuery && _scanner.Take("?");
        var isOptionalAlready = nodes[^1] is OptionalPart && counts.Max == 1;
        if (!isOptionalAlready)
        {
            nodes[^1] = new Repeat(nodes[^1], counts.Min, counts.Max, lazy);
        }

        return true;
    }

    /// <summary>Null for a <c>$</c> at the end, which adds nothing.</summary>
    private UriNode? ParseAtom(bool inRegex)
    {
        switch (_scanner.Rest)
        {
            case ['(', ..]:
                return ParseBracket(inRegex);
            case ['[', ..]:
                return _scanner.ReadClass();
            case ['\\', ..]:
                return ParseEscape(inRegex);
            case ['{', '{', ..] or ['}', '}', ..] when !inRegex:
                _scanner.Next();
                return new Text($"{_scanner.Next()}", IgnoreCase: true);
        }

        return _scanner.Next() switch
        {
            '/' => new Slash(),
            '.' when inRegex || _scanner.Rest is ['*' or '+', ..] => new CharSet(".", HasSlash: true),
            '$' when _scanner.Rest.IsEmpty => null,
            '$' when inRegex => new ZeroWidth(@"\z"),
            '^' when inRegex => new ZeroWidth("^"),
            var symbol and ('^' or '{' or '}') when !inRegex =>
                throw new UriSyntaxException($"\"{symbol}\" means nothing there. Remove it, or write \\{symbol} where it is text."),
            var other => new Text($"{other}", IgnoreCase: !inRegex),
        };
    }

    private UriNode ParseEscape(bool inRegex) => _scanner.Take(Reference()) is { } reference
        ? new Backreference(FindGroup(reference.Groups[1].Value))
        : _scanner.ReadEscape(ignoreCase: !inRegex);

    private UriNode ParseBracket(bool inRegex)
    {
        if (_scanner.Take(Switch()) is { } options)
        {
            return new ZeroWidth(options.Value);
        }

        _depth++;
        if (_depth > MaxDepth)
        {
            throw new UriSyntaxException($"its groups nest more than {MaxDepth} deep. Simplify it.");
        }

        // Outside a regex, only an optional part can be open, and whatever it holds has been found to be optional too.
        var startsSegment = _scanner.Previous == '/';
        var isOption = (!inRegex && _depth > 1) || AtOptionalPart(startsSegment);
        _scanner.Next();
        if (isOption && startsSegment)
        {
            _optionalSegmentStart = _scanner.Position;
        }

        UriNode node = isOption ? new OptionalPart(ParseSequence(inRegex: false, [])) : ParseRegexGroup();
        _depth--;
        return _scanner.Take(")")
            ? node
            : throw new UriSyntaxException("a \"(\" is never closed. Add \")\", or write \\( for a bracket that is text.");
    }

    private Group ParseRegexGroup()
    {
        var open = _scanner.Take(GroupKind())?.Value;
        var name = open is null ? _scanner.Take(GroupName())?.Groups[1].Value : null;
        if (open is null && name is null && _scanner.Rest is ['?', ..])
        {
            throw new UriSyntaxException(
                "it has a kind of group that URIs lack. Use (...), (?:...), (?<name>...), (?i:...) or a lookaround.");
        }

        var capture = open is null ? new UriCapture(name) : null;
        if (capture is not null)
        {
            _groups.Add(capture);
        }

        List<UriNode[]> branches = [ParseSequence(inRegex: true, [])];
        while (_scanner.Take("|"))
        {
            branches.Add(ParseSequence(inRegex: true, []));
        }

        return new(open is null ? Group.Plain : $"({open}", [.. branches], capture);
    }

    /// <summary>As in .NET, unnamed groups are numbered before named ones.</summary>
    private UriCapture FindGroup(string reference)
    {
        var found = int.TryParse(reference, CultureInfo.InvariantCulture, out var number)
            ? _groups.OrderBy(group => group.Name is not null).ElementAtOrDefault(number - 1)
            : _groups.Find(group => group.Name == reference);
        if (found is null)
        {
            throw new UriSyntaxException($"a backreference names group {reference}, which does not come before it. Name an earlier group.");
        }

        return found;
    }

    [GeneratedRegex(@"^\?[\w.\-\[\]]+=")]
    private static partial Regex Query();

    [GeneratedRegex(@"\G\\(?:(?<1>[1-9][0-9]?)|k[<'](?<1>\w+)[>'])")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\G\(\?[imsn-]+\)")]
    private static partial Regex Switch();

    [GeneratedRegex(@"\G\?(?:[imsn-]*:|<?[=!]|>)")]
    private static partial Regex GroupKind();

    [GeneratedRegex(@"\G\?P?[<']([\p{L}_]\w*)[>']")]
    private static partial Regex GroupName();

    // "~/", "{+a}", "{.a}", ".{a?}" before a slash, or a group with a placeholder that does not start "(/:" or "(.:".
    [GeneratedRegex(@"~/|\{[+.]|\?\}/|\((?![/.]:|\?)[^)]*[:*{]\??[\p{L}_]")]
    private static partial Regex NewerNotation();
}
