using System.ComponentModel;

namespace Tonic.Fluent.CompilerServices;

/// <summary>For generated code: endpoint metadata that lists the ways in which a handler's source can end. OpenAPI reads it.</summary>
/// <param name="outcomes">
/// <c>Type</c> is that of what is returned or thrown, or has the <c>Method</c> that made it (<c>.ctor</c> for <c>new</c>). It is null
/// for the value null, <see cref="ValueTuple"/> for a status paired with a value, and <see cref="object"/> if it is not known.
/// <c>Status</c> and <c>ValueType</c> tell of the arguments, and are null for one that was not given. A status that is only known at
/// run time is 0.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HandlerOutcomes(params (Type? Type, string? Method, int? Status, Type? ValueType)[] outcomes)
{
    internal IReadOnlyList<(Type? Type, string? Method, int? Status, Type? ValueType)> All => outcomes;
}
