using System.Data.Common;
using System.Text.RegularExpressions;

namespace ObjectStore.Storage;

/// <summary>
/// Reads connection strings. A driver's errors quote what it could not read, and one misplaced character puts a password there.
/// So these errors quote nothing but the names that the driver knows.
/// </summary>
internal static partial class ConnectionStrings
{
    /// <summary>Splits <c>Name=value;Name=value</c> into its settings.</summary>
    public static List<(string Name, string Value)> Split(string text)
    {
        try
        {
            var parsed = new DbConnectionStringBuilder { ConnectionString = text };
            return [.. parsed.Keys.Cast<string>().Select(name => (name, (string)parsed[name]))];
        }
        catch (ArgumentException)
        {
            throw new FormatException("It must have the form Name=value;Name=value, with quotes round a value that holds a semicolon.");
        }
    }

    /// <summary>Sets each of the settings on a driver's builder, over the defaults that it has.</summary>
    public static void Apply(DbConnectionStringBuilder builder, IEnumerable<(string Name, string Value)> settings)
    {
        foreach (var (index, (name, value)) in settings.Index())
        {
            if (!builder.ContainsKey(name))
            {
                throw new FormatException($"The driver does not know the name of its setting number {index + 1}.");
            }

            // Hosts, files, users and databases are named in the log and in the server's errors.
            if (!PasswordName().IsMatch(name) && StrayPassword().IsMatch(value))
            {
                throw new FormatException($"The value of {name} seems to hold a password. Put a semicolon between settings.");
            }

            try
            {
                builder[name] = value;
            }
            catch (Exception e) when (e is ArgumentException or FormatException or OverflowException or InvalidCastException)
            {
                throw new FormatException($"The value of {name} is not valid.");
            }
        }
    }

    [GeneratedRegex("password|pwd|psw", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordName();

    // Another setting that has run into this one, or a URL with a user in it.
    [GeneratedRegex(@"(password|pwd|psw)\s*=|://[^/].*@", RegexOptions.IgnoreCase)]
    private static partial Regex StrayPassword();
}
