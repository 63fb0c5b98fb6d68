namespace Tonic.Fluent.Tests.Resources.Scanned;

[Uri("/abstract")]
public abstract class Abstract
{
    public string Get() => "x";
}

[Uri("/found")]
public class Found : Abstract;

public class BaseWithoutUri : Found;

public class MethodOnly
{
    [Uri("/method-only")]
    public string Get() => "x";
}
