namespace Tonic.Fluent.Faults;

/// <summary>One thing that is wrong with a request's input: an entry of a problem document's <c>invalid</c>.</summary>
/// <param name="In">Where the value was sent.</param>
/// <param name="Name">The name that the client uses. In a body it is a JSON Pointer, and empty for the whole.</param>
/// <param name="Detail">What would do, such as <c>It must be a whole number, but it is "x".</c></param>
/// <param name="Summary">The problem's own <c>detail</c> if this fault is the first, so it names the value.</param>
internal sealed record InputFault(InputLocation In, string Name, string Detail, string Summary)
{
    /// <summary>For a broken validation rule, the key under which the problem's <c>errors</c> lists <see cref="Detail"/>.</summary>
    public string? ErrorKey { get; init; }

    /// <summary>Whether it is about the content as a whole, such as its bytes or its syntax.</summary>
    public bool IsAboutWhole => Name.Length == 0;

    public static InputFault OfWhole(InputLocation location, string detail) => new(location, Name: "", detail, Summary: detail);

    /// <summary>Outside a body, two names that differ only in letter case are one value's.</summary>
    public bool IsSameAs(InputFault other) =>
        In == other.In && Detail == other.Detail && ErrorKey == other.ErrorKey
        && Name.Equals(other.Name, In == InputLocation.Body ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
}
