namespace Tonic.Fluent.Generator.Glue;

/// <summary>What is written for one call, but for its handlers' responses. It is text, so it is compared by value.</summary>
/// <param name="Path">Of the file that the call is in.</param>
/// <param name="Location">The attribute that points at the call.</param>
/// <param name="Method">The library's method.</param>
/// <param name="Function">Null if the call maps classes.</param>
/// <param name="Controllers">The classes that it maps.</param>
/// <param name="KeptTypes">Statements that keep from trimming what the library's reflection needs.</param>
/// <param name="IsComplete">Whether it is safe in a trimmed app.</param>
internal sealed record CallSite(
    string Path,
    string Location,
    InterceptedMethod Method,
    HandlerGlue? Function,
    EquatableArray<ControllerGlue> Controllers,
    EquatableArray<string> KeptTypes,
    bool IsComplete);

/// <summary>The glue for a function or a method.</summary>
/// <param name="Invoker">Null if the library must make the call itself.</param>
/// <param name="GenericCalls">Statements that give the library the generic methods which it needs for these types.</param>
internal sealed record HandlerGlue(InvokerCode? Invoker, EquatableArray<string> GenericCalls);

/// <summary>A method that takes <c>target</c> and <c>arguments</c>, and calls a handler.</summary>
/// <param name="Body">Its statements.</param>
/// <param name="CallAs">For a function, the delegate type that it casts <c>target</c> to.</param>
/// <param name="Declaration">That type's declaration, unless it is a <c>Func</c> or an <c>Action</c>.</param>
internal sealed record InvokerCode(string Body, string? CallAs = null, string? Declaration = null);

/// <summary>The glue for a controller or a resource class.</summary>
/// <param name="Type">Its name.</param>
/// <param name="Methods">Those that may be handlers.</param>
/// <param name="GenericCalls">For the methods that attributes name.</param>
internal sealed record ControllerGlue(string Type, EquatableArray<MethodGlue> Methods, EquatableArray<string> GenericCalls);

/// <summary>The glue for a method of a class.</summary>
/// <param name="Key">What its responses are found by.</param>
/// <param name="Test">An expression that tells whether <c>method</c> is this one.</param>
/// <param name="Glue">Its glue.</param>
internal sealed record MethodGlue(string Key, string Test, HandlerGlue Glue);
