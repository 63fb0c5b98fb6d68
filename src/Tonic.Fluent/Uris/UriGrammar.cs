using System.Globalization;
using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.Uris;

/// <summary>The one grammar for Rails forms, ASP.NET Core templates and regular expressions.</summary>
internal sealed partial class UriGrammar
{
    /// <summary>A syntax that editors do not know, so that they do not check URIs as ASP.NET Core templates.</summary>
    public const string SyntaxName = "TonicUri";

    private const int MaxLength = 2000;
    private const int MaxDepth = 32;

    private readonly UriScanner _in;
    private readonly List<Capture> _groups = [];
    private readonly bool _readsNewerNotation;
    private int _depth;

    /// <summary>Where the body of an option begins, if that option starts a segment.</summary>
    private int _segmentOptionStart = -1;

    private UriGrammar(string text, UriNotation notation)
    {
        _in = new(text);
        _readsNewerNotation = notation == UriNotation.Current;
    }

    private bool AtOptionalFirstSegment => _in.Rest is [_, not ('/' or '.'), ..] && AtOption(startsSegment: true);

    private bool AtQuery => _depth == 0 && _in.Rest is ['?', ..] && Query().IsMatch(_in.Rest);

    /// <summary>Whether a URI may use a notation that release 1.0 took, but read as something else.</summary>
    public static bool HasNewerNotation(string text) => NewerNotation().IsMatch(text);

    /// <summary>Parses a URI or a prefix. The result has a leading slash and no trailing one, so results can be joined.</summary>
    public static UriNode[] Parse(string text, UriNotation notation = UriNotation.Current)
    {
        if (text.Length > MaxLength)
        {
            throw new UriSyntaxException($"it is longer than {MaxLength} characters. Check the values in the handler instead.");
        }

        var parser = new UriGrammar(WithoutStart(text), notation);
        var hasOwnSlash = parser._in.Rest is ['/', ..] or ['\\' or '{', '/', ..]
            || (parser._in.Rest is ['(', ..] && !parser.AtOptionalFirstSegment);
        var nodes = parser.Sequence(inRegex: false, hasOwnSlash ? [] : [new Slash()]);
        if (parser._in.Rest is [var stray, ..])
        {
            throw new UriSyntaxException(stray == '|'
                ? "a \"|\" outside a group would split the whole URI. Put the choices in a group, as in /(a|b), or use Alias."
                : "a \")\" closes nothing. Remove it, or write \\) for a bracket that is text.");
        }

        nodes = nodes is [.. var body, Slash or Repeat { Body: Slash, Max: 1 }] ? body : nodes;
        var first = nodes.FirstOrDefault(node => node is not Anchor);
        return first is null or Option || first.StartsWithSlash() ? nodes : [new Slash(), .. nodes];
    }

    /// <summary>Without the <c>^</c> of a regex, or the <c>~</c> with which a template may start.</summary>
    private static string WithoutStart(string text) => text is ['^', ..] or ['~', '/', ..] ? text[1..] : text;

    private bool AtOption(bool startsSegment) =>
        (_readsNewerNotation || _in.Rest is [_, '/' or '.', ':', ..]) && RailsOptionalParts.StartsAt(_in.Rest, startsSegment);

    private UriNode[] Sequence(bool inRegex, List<UriNode> nodes)
    {
        while (_in.Rest is [not (')' or '|'), ..])
        {
            if (AtQuery)
            {
                var name = _in.Rest[1.._in.Rest.IndexOf('=')];
                throw new UriSyntaxException(
                    $"a URI matches the path only. Remove \"{_in.Rest}\" and give the handler a parameter named {name}.");
            }

            if (!Placeholder(nodes, inRegex) && !Quantifier(nodes, inRegex) && Atom(inRegex) is { } atom)
            {
                if (atom is Slash && !inRegex && nodes is [.., Slash])
                {
                    throw new UriSyntaxException("it has an empty segment. Remove one of the two slashes.");
                }

                if (atom is Option option)
                {
                    RailsOptionalParts.Add(nodes, option, _in.Rest);
                }
                else
                {
                    nodes.Add(atom);
                }
            }
        }

        return Placeholders.JoinText(nodes);
    }

    private bool Placeholder(List<UriNode> nodes, bool inRegex)
    {
        var rest = _in.Rest;
        var previous = _in.Position == _segmentOptionStart ? '/' : _in.Previous;
        if (rest[0] == ':' && previous is '/' or '.' or '-' && UriScanner.StartsName(rest[(rest is [_, '?', ..] ? 2 : 1)..]))
        {
            _in.Next();
            var optional = _in.Take("?");
            var placeholder = new Placeholder(new(_in.Name()), Spans: false);
            optional |= !AtQuery && _in.Take("?");
            nodes.Add(optional ? Placeholders.Optional(nodes, placeholder, onlyAtEnd: false) : placeholder);
        }
        else if (rest[0] == '*' && previous == '/' && UriScanner.StartsName(rest[1..]))
        {
            _in.Next();
            nodes.Add(new Placeholder(new(_in.Name()), Spans: true));
        }
        else if (!inRegex && _readsNewerNotation && Rfc6570.Read(_in) is { } expression)
        {
            nodes.Add(expression);
        }
        else if (rest is ['{', var next, ..] && (inRegex ? UriScanner.StartsName(rest[1..]) : next != '{' && !char.IsAsciiDigit(next)))
        {
            Placeholders.AddTemplate(nodes, Placeholders.ParseTemplate(_in.Template()));
        }
        else
        {
            return false;
        }

        return true;
    }

    private bool Quantifier(List<UriNode> nodes, bool inRegex)
    {
        var symbol = _in.Rest[0];
        if (_in.Quantifier() is not { } counts)
        {
            return false;
        }

        if (nodes is [.., Slash] && !inRegex && symbol != '?')
        {
            throw new UriSyntaxException($"\"{symbol}\" follows a slash. For one or more segments write /*name; for one, /:name.");
        }

        if (nodes is [] or [.., Repeat or Anchor])
        {
            throw new UriSyntaxException($"\"{symbol}\" has nothing to repeat. Write \\{symbol} where it is text.");
        }

        var lazy = !AtQuery && _in.Take("?");
        var isOptionalAlready = nodes[^1] is Option && counts.Max == 1;
        if (!isOptionalAlready)
        {
            nodes[^1] = new Repeat(nodes[^1], counts.Min, counts.Max, lazy);
        }

        return true;
    }

    private UriNode? Atom(bool inRegex)
    {
        switch (_in.Rest)
        {
            case ['(', ..]:
                return Bracket(inRegex);
            case ['[', ..]:
                return _in.Class();
            case ['\\', ..]:
                return _in.Take(Reference()) is { } reference ? new Backreference(Target(reference.Groups[1].Value)) : _in.Escape(!inRegex);
            case ['{', '{', ..] or ['}', '}', ..] when !inRegex:
                _in.Next();
                return new Text($"{_in.Next()}", IgnoreCase: true);
        }

        return _in.Next() switch
        {
            '/' => new Slash(),
            '.' when inRegex || _in.Rest is ['*' or '+', ..] => new CharSet(".", HasSlash: true),
            '$' when _in.Rest.IsEmpty => null,
            '$' when inRegex => new Anchor(@"\z"),
            '^' when inRegex => new Anchor("^"),
            var symbol and ('^' or '{' or '}') when !inRegex =>
                throw new UriSyntaxException($"\"{symbol}\" means nothing there. Remove it, or write \\{symbol} where it is text."),
            var other => new Text($"{other}", IgnoreCase: !inRegex),
        };
    }

    private UriNode Bracket(bool inRegex)
    {
        if (_in.Take(Switch()) is { } options)
        {
            return new Anchor(options.Value);
        }

        _depth++;
        if (_depth > MaxDepth)
        {
            throw new UriSyntaxException($"its groups nest more than {MaxDepth} deep. Simplify it.");
        }

        // Outside a regex, only an option can be open, and whatever it holds has been found to be options too.
        var startsSegment = _in.Previous == '/';
        var isOption = (!inRegex && _depth > 1) || AtOption(startsSegment);
        _in.Next();
        if (isOption && startsSegment)
        {
            _segmentOptionStart = _in.Position;
        }

        UriNode node = isOption ? new Option(Sequence(inRegex: false, [])) : RegexGroup();
        _depth--;
        return _in.Take(")")
            ? node
            : throw new UriSyntaxException("a \"(\" is never closed. Add \")\", or write \\( for a bracket that is text.");
    }

    private Group RegexGroup()
    {
        var open = _in.Take(GroupKind())?.Value;
        var name = open is null ? _in.Take(GroupName())?.Groups[1].Value : null;
        if (open is null && name is null && _in.Rest is ['?', ..])
        {
            throw new UriSyntaxException(
                "it has a kind of group that URIs lack. Use (...), (?:...), (?<name>...), (?i:...) or a lookaround.");
        }

        var capture = open is null ? new Capture(name) : null;
        if (capture is not null)
        {
            _groups.Add(capture);
        }

        List<UriNode[]> branches = [Sequence(inRegex: true, [])];
        while (_in.Take("|"))
        {
            branches.Add(Sequence(inRegex: true, []));
        }

        return new(open is null ? Group.Plain : $"({open}", [.. branches], capture);
    }

    /// <summary>As in .NET, unnamed groups are numbered before named ones.</summary>
    private Capture Target(string reference) =>
        (int.TryParse(reference, CultureInfo.InvariantCulture, out var number)
            ? _groups.OrderBy(group => group.Name is not null).ElementAtOrDefault(number - 1)
            : _groups.Find(group => group.Name == reference))
        ?? throw new UriSyntaxException($"a backreference names group {reference}, which does not come before it. Name an earlier group.");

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
