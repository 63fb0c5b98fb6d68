using System.Security.Cryptography;
using System.Text;
using ObjectStore.Hosting;

namespace ObjectStore.Logins;

/// <summary>The names and passwords under <c>ObjectStore:Users</c>, read once as the service starts.</summary>
internal sealed class Users(IConfiguration configuration)
{
    public const string Section = "ObjectStore:Users";

    private readonly Dictionary<string, string?> _passwords =
        configuration.GetSection(Section).GetChildren().ToDictionary(user => user.Key, user => user.Value);

    public bool Exist => _passwords.Count > 0;

    /// <summary>Throws for a slip that would leave the store open, such as an unset variable where a password should be.</summary>
    public void Validate()
    {
        if (!string.IsNullOrEmpty(configuration[Section]))
        {
            throw new SettingsException($"{Section} takes no value itself. Put the name in the key, as in --{Section}:ann=secret.");
        }

        if (_passwords.FirstOrDefault(user => string.IsNullOrEmpty(user.Value)).Key is { } name)
        {
            throw new SettingsException($"The user {name} has no password. Give one, as in --{Section}:{name}=secret.");
        }
    }

    public string? PasswordOf(string name) => _passwords.GetValueOrDefault(name);

    // Hashes are all of one length, so the time taken tells nothing about the password.
    public bool Admit(string name, string password)
    {
        var known = PasswordOf(name);
        return CryptographicOperations.FixedTimeEquals(Hash(password), Hash(known ?? "")) && known is not null;
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
