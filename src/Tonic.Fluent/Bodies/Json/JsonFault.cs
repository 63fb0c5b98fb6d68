using System.Text.Json;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>A place where JSON does not fit its contract. XML, which is read by way of JSON, words the summary in its own terms.</summary>
/// <param name="Pointer">The member or item that is wrong or missing.</param>
/// <param name="Path">Where the summary says that the fault is, without the root.</param>
/// <param name="Offset">How many bytes into the JSON it was found.</param>
/// <param name="Detail">What would do.</param>
/// <param name="Summary">The fault in a sentence that names its place.</param>
internal sealed record JsonFault(string Pointer, string Path, long Offset, string Detail, string Summary)
{
    public const string Required = "It is required.";

    private const string Unreadable = "It cannot be read as it is.";

    /// <summary>For JSON that was refused, when neither the place nor the cause is known.</summary>
    public static JsonFault Unexplained { get; } =
        new(Pointer: "", Path: "", Offset: 0, Unreadable, "The JSON cannot be read. It may lack a member that names a type.");

    /// <summary>Whether the member holds the whole value, which was wrapped once too often.</summary>
    public bool IsWrapper { get; private init; }

    public static JsonFault WrongValue(JsonPathBuilder place, long offset, string detail) => new(
        place.Pointer, place.Path, offset, detail,
        $"The JSON value at ${place.Path} is not of the expected type, or is out of its range. {detail}");

    public static JsonFault MissingMember(JsonPathBuilder owner, long offset, string member, IEnumerable<string> allMissing) => new(
        owner.PointerTo(member), owner.Path, offset, Required,
        $"The JSON at ${owner.Path} lacks required members: {string.Join(", ", allMissing.Select(name => $"'{name}'"))}.");

    public static JsonFault MissingDiscriminator(JsonPathBuilder owner, long offset, string member, string choices) => new(
        owner.PointerTo(member), owner.Path, offset, $"It is required, and must be {choices}.",
        $"The JSON at ${owner.Path} cannot be read. It may lack the member that names its type: \"{member}\" must be {choices}.");

    public static JsonFault UnknownMember(JsonPathBuilder place, long offset, IEnumerable<string> known) => new(
        place.Pointer, place.Path, offset, $"It is not a known member. The known ones are: {string.Join(", ", known)}.",
        $"The JSON has a member that is not known, at ${place.Path}.");

    public static JsonFault RepeatedMember(JsonPathBuilder owner, long offset, string member) => new(
        owner.PointerTo(member), owner.Path, offset, "It must be sent only once.",
        $"The JSON has the same member twice, in ${owner.Path}. Send \"{TextExcerpt.Of(member)}\" only once.");

    public static JsonFault Wrapper(string member)
    {
        var place = new JsonPathBuilder();
        place.Enter(member);
        const string Detail = "It is not a known member, but it holds known ones. Send those without it.";
        var summary = $"The JSON is wrapped once too often, in \"{TextExcerpt.Of(member)}\". Send the object that it holds by itself.";
        return new(place.Pointer, place.Path, Offset: 0, Detail, summary) { IsWrapper = true };
    }

    public static JsonFault Malformed(JsonPathBuilder place, JsonException error, string? cause)
    {
        var position = $"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}";
        return OfWhole($"The content is not valid JSON, at ${place.Path} ({position}). {cause}".TrimEnd());
    }

    /// <summary>For when the serializer's exception is all that is known.</summary>
    public static JsonFault OfRefusal(Exception refusal)
    {
        if (refusal is not JsonException error)
        {
            return Unexplained;
        }

        var place = JsonPathBuilder.OfPath(error.Path);
        return error.InnerException is JsonException
            ? Malformed(place, error, cause: null)
            : WrongValue(place, offset: 0, Unreadable);
    }

    public static JsonFault OfWhole(string detail) => new(Pointer: "", Path: "", Offset: 0, detail, detail);

    public InputFault ToInputFault() => new(InputLocation.Body, Pointer, Detail, Summary);
}
