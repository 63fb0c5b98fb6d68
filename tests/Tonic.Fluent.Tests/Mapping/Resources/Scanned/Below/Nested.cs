namespace Tonic.Fluent.Tests.Resources.Scanned.Below;

[Uri("/below")]
internal sealed class Nested : Abstract;
