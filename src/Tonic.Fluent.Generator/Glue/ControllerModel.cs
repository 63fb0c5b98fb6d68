namespace Tonic.Fluent.Generator.Glue;

/// <summary>The glue for a controller or a resource class.</summary>
/// <param name="Type">Its name.</param>
/// <param name="Methods">Those that may be handlers.</param>
/// <param name="GenericCalls">For the methods that attributes name.</param>
internal sealed record ControllerModel(string Type, EquatableArray<ControllerMethodModel> Methods, EquatableArray<string> GenericCalls);
