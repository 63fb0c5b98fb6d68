namespace Tonic.Fluent.Generator.Tests.Scanned;

[Uri("/scanned")]
internal sealed class Found
{
    public string Get() => GlueUseTests.Caller();
}
