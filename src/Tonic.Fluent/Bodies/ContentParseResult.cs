using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies;

/// <summary>What parsing a request's content has given.</summary>
/// <param name="Value">Beside faults, the value without its faulty members, if there can be one.</param>
/// <param name="Faults">Null if there are none.</param>
internal readonly record struct ContentParseResult(object? Value, IReadOnlyList<InputFault>? Faults = null)
{
    /// <summary>Whether the fault is with the content as a whole, such as its bytes or its syntax.</summary>
    public bool IsUnreadable => Faults is [{ IsAboutWhole: true }];

    public static ContentParseResult Unreadable(string detail) => new(Value: null, [InputFault.OfWhole(InputLocation.Body, detail)]);

    /// <summary>The same for code that has to throw, to get out of a parser.</summary>
    public static InvalidInputException UnreadableError(string detail, Exception? cause = null) =>
        new([InputFault.OfWhole(InputLocation.Body, detail)], inner: cause);

    public object? ValueOrThrow() => Faults is null ? Value : throw new InvalidInputException(Faults);
}
