namespace Tonic.Fluent.Invocation;

/// <summary>An attribute that stands for one of the fluent conditions, and works by calling it.</summary>
internal interface IConditionAttribute
{
    /// <exception cref="InvalidOperationException">It names a method that does not fit. The message has the remedy.</exception>
    void Apply(IRestConventionBuilder route, AttributeMethodResolver methods);
}
