using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Words the faults in the shape of a form.</summary>
internal static class FormFaultMessages
{
    public static InputFault Missing(string path, string? expected) =>
        MissingValueMessages.Named(InputLocation.Form, TextExcerpt.Of(path), expected);

    public static InputFault Gap(string path) => Of(path, "must be sent, since items are numbered from 0 with no gaps");

    public static InputFault RepeatedKey(string path) => Of(path, "has the same key as another item");

    public static InputFault TooMany(string path, int limit) => Of(path, FormattableString.Invariant($"must have at most {limit} items"));

    public static InputFault TooDeep(string path, int limit) =>
        Of(path, FormattableString.Invariant($"must be nested at most {limit} levels deep"));

    public static InputFault TooLong(string path, int limit) =>
        Of(path, FormattableString.Invariant($"must have a name of at most {limit} characters"));

    public static InputFault UnsupportedType(string path) => Of(path, "cannot be sent in a form");

    /// <summary>The app's own code has thrown. Its message is not for the client.</summary>
    public static InputFault Rejected(string path) =>
        new(InputLocation.Form, TextExcerpt.Of(path), "It does not fit what is expected.",
            "The form's values do not fit what is expected.");

    private static InputFault Of(string path, string predicate)
    {
        var name = TextExcerpt.Of(path);
        return new(InputLocation.Form, name, $"It {predicate}.", $"{(name.Length == 0 ? "The form" : name)} {predicate}.");
    }
}
