using System.Text.RegularExpressions;

namespace ObjectStore.Storage;

/// <summary>Turns <c>postgres://user:password@host:port,host:port/database?name=value</c> into Npgsql's settings.</summary>
internal static partial class PostgresUrl
{
    // Any other name is Npgsql's own with underscores for spaces, as application_name and command_timeout are.
    private static readonly Dictionary<string, string> DriverNames = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["connect_timeout"] = "Timeout",
        ["target_session_attrs"] = "Target Session Attributes",
        ["gssencmode"] = "GSS Encryption Mode",
        ["sslmode"] = "SSL Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslrootcert"] = "Root Certificate",
    };

    public static bool IsUrl(string text) => Scheme().IsMatch(text);

    public static List<(string Name, string Value)> Split(string text)
    {
        var url = Parts().Match(text.Trim());
        if (!url.Success)
        {
            throw new FormatException(
                "A URL must have the form postgres://user:password@host:port/database. Percent-encode any other @, / or ? in it.");
        }

        string[] names = ["Username", "Password", "Host", "Database"];
        var given = names.Where(name => url.Groups[name].Length > 0);
        var parameters = url.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries);
        return [.. given.Select(name => (name, Uri.UnescapeDataString(url.Groups[name].Value))), .. parameters.Select(ReadParameter)];
    }

    private static (string Name, string Value) ReadParameter(string parameter)
    {
        var parts = parameter.Split('=', 2);
        if (parts.Length < 2)
        {
            throw new FormatException("Each parameter of a URL must have the form name=value.");
        }

        var name = Uri.UnescapeDataString(parts[0]);
        var value = Uri.UnescapeDataString(parts[1]);
        if (name == "sslmode")
        {
            // Npgsql writes verify-full as one word.
            value = value.Replace("-", "", StringComparison.Ordinal);
        }

        return (DriverNames.GetValueOrDefault(name) ?? name.Replace('_', ' '), value);
    }

    [GeneratedRegex(@"\A\s*postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    // System.Uri takes only one host. An @ after the hosts is refused, since what came before it may be part of a password.
    [GeneratedRegex("""
        \A \w+://
        ( (?<Username>[^:/?]*) (: (?<Password>[^/?]*))? @ )?
        (?<Host>[^@/?]*)
        ( / (?<Database>[^@?]*) )?
        ( \? (?<query>[^@]*) )? \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Parts();
}
