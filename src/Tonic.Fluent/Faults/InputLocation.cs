namespace Tonic.Fluent.Faults;

/// <summary>The part of a request that a value comes from.</summary>
internal enum InputLocation
{
    Path,
    Query,
    Header,
    Form,
    Body,
}
