namespace Tonic.Fluent.Generator.Glue;

/// <summary>What is written for one call, but for its handlers' responses. It is text, so it is compared by value.</summary>
/// <param name="Path">Of the file that the call is in.</param>
/// <param name="Location">The attribute that points at the call.</param>
/// <param name="Method">The library's method.</param>
/// <param name="Function">Null if the call maps classes.</param>
/// <param name="Controllers">The classes that it maps.</param>
/// <param name="KeptTypes">Statements that keep from trimming what the library's reflection needs.</param>
/// <param name="IsTrimSafe">Whether it is safe in a trimmed app.</param>
internal sealed record InterceptorModel(
    string Path,
    string Location,
    InterceptorSignature Method,
    HandlerModel? Function,
    EquatableArray<ControllerModel> Controllers,
    EquatableArray<string> KeptTypes,
    bool IsTrimSafe);
