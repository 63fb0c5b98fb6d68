using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Validation.Names;

/// <summary>Where the client sent a value, and what it calls it.</summary>
internal readonly record struct InputName(InputLocation In, string Name);
