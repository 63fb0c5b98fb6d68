namespace Tonic.Fluent.Generator.Glue;

/// <summary>The glue for a method of a class.</summary>
/// <param name="Key">What its responses are found by.</param>
/// <param name="Test">Tells whether <c>method</c> is this one, such as <c>Is(method, "Get", typeof(int))</c>.</param>
/// <param name="Glue">What is handed to the library if that test holds.</param>
internal sealed record ControllerMethodModel(string Key, string Test, HandlerModel Glue);
