using Microsoft.Extensions.Options;

namespace Tonic.Fluent.Authentication;

/// <summary>Finds the mistakes in a scheme's options, which stop the app as it starts.</summary>
internal sealed class OptionsValidator : IValidateOptions<BasicOptions>, IValidateOptions<DigestOptions>
{
    public ValidateOptionsResult Validate(string? name, BasicOptions options) =>
        Report(name, RealmFault(options.Realm), options.Validate is null
            ? "nothing checks passwords. Set o.Validate to a function that says whether c.UserName and c.Password are right."
            : null);

    public ValidateOptionsResult Validate(string? name, DigestOptions options) =>
        Report(name, RealmFault(options.Realm), (options.FindPassword, options.FindHash) switch
        {
            (null, null) => "nothing finds users. Set o.FindPassword or o.FindHash to a function that looks up c.UserName.",
            (not null, not null) => "o.FindPassword and o.FindHash are both set, and only one can be asked. Remove the other.",
            _ => null,
        });

    // Servers refuse to send anything else in a header, which would turn every challenge into a 500.
    private static string? RealmFault(string? realm) =>
        string.IsNullOrWhiteSpace(realm) || realm.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? $"the realm \"{realm}\" cannot be sent in a challenge. Set o.Realm to a name in printable ASCII, such as \"shop\"."
            : null;

    private static ValidateOptionsResult Report(string? scheme, params string?[] faults)
    {
        var messages = faults.OfType<string>().Select(fault => $"Authentication scheme \"{scheme}\": {fault}").ToList();
        return messages.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(messages);
    }
}
