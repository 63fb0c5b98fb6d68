using Microsoft.Extensions.Options;

namespace Tonic.Fluent.Authentication;

/// <summary>Finds the mistakes in a scheme's options, which stop the app as it starts.</summary>
internal sealed class SchemeOptionsValidator : IValidateOptions<BasicOptions>, IValidateOptions<DigestOptions>
{
    public ValidateOptionsResult Validate(string? name, BasicOptions options) =>
        Report(name, FindRealmFault(options.Realm), FindCallbackFault(options));

    public ValidateOptionsResult Validate(string? name, DigestOptions options) =>
        Report(name, FindRealmFault(options.Realm), FindCallbackFault(options));

    // Servers refuse to send anything else in a header, which would turn every challenge into a 500.
    private static string? FindRealmFault(string? realm)
    {
        if (string.IsNullOrWhiteSpace(realm) || realm.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return $"the realm \"{realm}\" cannot be sent in a challenge. Set o.Realm to a name in printable ASCII, such as \"shop\".";
        }

        return null;
    }

    private static string? FindCallbackFault(BasicOptions options)
    {
        if (options.Validate is null)
        {
            return "nothing checks passwords. Set o.Validate to a function that says whether c.UserName and c.Password are right.";
        }

        return null;
    }

    private static string? FindCallbackFault(DigestOptions options)
    {
        if (options.FindPassword is null && options.FindHash is null)
        {
            return "nothing finds users. Set o.FindPassword or o.FindHash to a function that looks up c.UserName.";
        }

        if (options.FindPassword is not null && options.FindHash is not null)
        {
            return "o.FindPassword and o.FindHash are both set, and only one can be asked. Remove the other.";
        }

        return null;
    }

    private static ValidateOptionsResult Report(string? scheme, params string?[] faults)
    {
        var messages = faults.OfType<string>().Select(fault => $"Authentication scheme \"{scheme}\": {fault}").ToList();
        return messages.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(messages);
    }
}
