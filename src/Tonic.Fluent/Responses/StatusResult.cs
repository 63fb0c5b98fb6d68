namespace Tonic.Fluent.Responses;

/// <summary>Any status with any value.</summary>
internal sealed class StatusResult(int status, object? value, Type? declaredType = null, string? location = null)
    : RestResult(status, value, location: location, declaredType: declaredType)
{
    /// <summary>A value that is a result already, such as a view, keeps its way of writing itself.</summary>
    public static RestResult Of(int status, object? value, Type? declaredType = null) =>
        value is RestResult result ? result.WithStatus(status) : new StatusResult(status, value, declaredType);
}
