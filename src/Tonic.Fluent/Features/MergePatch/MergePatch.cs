using Tonic.Fluent.Features.MergePatch;

namespace Tonic.Fluent;

/// <summary>
/// A handler's parameter for a partial update: a JSON merge patch (RFC 7396), sent as <c>application/merge-patch+json</c> or
/// <c>application/json</c>. Objects merge, arrays are replaced, and null clears a member or removes an entry.
/// </summary>
/// <remarks>
/// In OpenAPI, a patch of <c>Note</c> has the schema <c>NoteMergePatch</c>: the members that can be set, none required, and null where one
/// can be cleared. An object in it is a patch too. A type with subtypes, a JSON node and a dictionary of anything but simple value types
/// are any value. With source-generated JSON only, so is the whole patch, or it is described as <typeparamref name="T"/> if the
/// context lacks <c>object</c>.
/// </remarks>
/// <typeparam name="T">What is patched, as the app's JSON options show it.</typeparam>
[MergePatchBinder]
public sealed class MergePatch<T>
{
    private readonly RequestPatchApplier _applier;

    internal MergePatch(RequestPatchApplier applier) => _applier = applier;

    /// <summary>
    /// Gives a patched copy and leaves <paramref name="current"/> alone. As with <c>with</c>, the copy shares whatever the patch does not
    /// touch, and keeps the state that JSON does not show.
    /// </summary>
    /// <exception cref="RestException">
    /// A 422 that lists each wrong type, null where none may be, unknown member, change to a read-only one and broken validation rule.
    /// </exception>
    public T ApplyTo(T current) => (T)_applier.ApplyTo(current)!;
}
