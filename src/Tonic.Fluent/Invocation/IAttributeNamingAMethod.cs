namespace Tonic.Fluent.Invocation;

/// <summary>An attribute that takes the name of a method where its fluent condition takes a function.</summary>
internal interface IAttributeNamingAMethod
{
    string? MethodName { get; }

    /// <summary>The class in which the name was written, so that a subclass's method of the same name cannot take its place.</summary>
    Type? WrittenIn { get; set; }
}
